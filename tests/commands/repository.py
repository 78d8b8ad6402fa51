"""A package repository in a folder, as CPM's server lays it out, for the tests of the package manager."""
from __future__ import annotations

import io
import json
import tarfile
from pathlib import Path
from typing import Any

from harness import CommandTest, Result

Entry = tuple[tarfile.TarInfo, bytes]


def entry(name: str, text: str | bytes = "", **fields: object) -> Entry:
    content = text.encode() if isinstance(text, str) else text
    header = tarfile.TarInfo(name)
    header.size = len(content)
    for field, value in fields.items():
        setattr(header, field, value)
    return header, content


def write_archive(path: Path, entries: list[Entry]) -> None:
    with tarfile.open(path, "w:gz" if path.suffix == ".gz" else "w") as archive:
        for header, content in entries:
            archive.addfile(header, io.BytesIO(content))


def package_files(name: str, version: str, **fields: object) -> dict[str, str]:
    """A package whose one module tells its version."""
    module = name.capitalize()
    description: dict[str, object] = {"name": name, "version": version, "exportedModules": [module], **fields}
    return {"package.json": json.dumps(description, indent=2), f"src/{module}.curry": f'{name} = "{version}"\n'}


class RepositoryTest(CommandTest):
    """The current folder is a project, and ~/.cpmrc names the test's own repository instead of the public one."""

    def setUp(self) -> None:
        super().setUp()
        self.repository = self.top / "the repository"
        self.repository.mkdir()
        self.store = self.home / ".cpm/packages"
        self.index: dict[str, str] = {}
        self.use(f"file://{self.repository}")
        self.depend_on()

    def use(self, address: str, index: str = "INDEX.tar.gz") -> None:
        (self.home / ".cpmrc").write_text(f"PACKAGE_INDEX_URL={address}/{index}\nPACKAGE_TARFILES_URL={address}\n")

    def depend_on(self, **dependencies: object) -> None:
        self.write("package.json", json.dumps({"name": "app", "dependencies": dependencies}, indent=2))

    def write_index(self, name: str = "INDEX.tar.gz") -> None:
        write_archive(self.repository / name, [entry(*file) for file in self.index.items()])

    def publish(self, name: str, version: str = "1.0.0", *more: Entry, **fields: object) -> Path:
        files = package_files(name, version, **fields)
        tarball = self.repository / f"{name}-{version}.tar.gz"
        write_archive(tarball, [*(entry(*file) for file in files.items()), *more])
        self.index[f"{name}/{version}/package.json"] = files["package.json"]
        self.write_index()
        return tarball

    def git(self, folder: Path, *arguments: str) -> str:
        author = ["-c", "user.name=test", "-c", "user.email=test@localhost"]
        result = self.execute("git", "-C", folder, *author, *arguments)
        self.assertEqual(result.status, 0, result.err)
        return result.out.strip()

    def commit(self, folder: Path, files: dict[str, str]) -> str:
        for name, text in files.items():
            self.write(folder / name, text)
        self.git(folder, "init", "--initial-branch=main")
        self.git(folder, "add", ".")
        self.git(folder, "commit", "--message=Change")
        return self.git(folder, "rev-parse", "HEAD")

    def succeed(self, *arguments: str | Path, **variables: str) -> Result:
        result = self.ccurry(*arguments, stdin="", **variables)
        self.assertEqual(result.status, 0, result.err)
        return result

    def locked(self) -> dict[str, dict[str, Any]]:
        return {entry["name"]: entry for entry in json.loads((self.folder / "ccurry.lock").read_text())["packages"]}

    def versions(self) -> dict[str, str]:
        return {name: entry["version"] for name, entry in self.locked().items()}

    def installed(self) -> list[str]:
        """All that is in the store, hidden folders too."""
        return sorted(path.name for path in self.store.glob("*") if path.is_dir())
