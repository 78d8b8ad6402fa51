"""What the package manager guards against, tried with archives and a server on loopback that the tests make."""
from __future__ import annotations

import os
import pty
import shutil
import signal
import ssl
import subprocess
import tarfile
import threading
import zipfile
from collections.abc import Callable
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from harness import CCURRY, PATIENCE
from repository import Entry, RepositoryTest, entry, package_files, write_archive

TARBALL = "/a-1.0.0.tar.gz"


def symbolic(name: str, target: str | Path) -> Entry:
    return entry(name, type=tarfile.SYMTYPE, linkname=str(target))


def hard(name: str, target: str | Path) -> Entry:
    return entry(name, type=tarfile.LNKTYPE, linkname=str(target))


class Archives(RepositoryTest):
    def assert_refused(self, *causes: str, **variables: str) -> None:
        self.assert_fails(self.ccurry("add", "a", stdin="", **variables), 1, *causes)
        self.assertEqual(self.installed(), [])

    def test_nothing_is_written_outside(self) -> None:
        outside = self.top / "outside"
        kept = self.write(outside / "kept", "mine")
        for entries in [
            [entry("../../../../../outside/new")], [entry("src/../../new")], [entry(f"{outside}/new")],
            [symbolic("link", outside), entry("link/new")], [symbolic("link", kept), entry("link", "theirs")],
            [symbolic("src/link", "../.."), entry("src/link/new")], [hard("link", kept), entry("link", "theirs")],
            [hard("link", "../../../../../outside/kept")], [symbolic("src/up", ".."), symbolic("link", "src/up/..")],
            [symbolic("src/up", ".."), hard("link", "src/up")], [symbolic("here", "."), symbolic("here/up", "..")],
            [entry("pipe", type=tarfile.FIFOTYPE)],
        ]:
            self.publish("a", "1.0.0", *entries)
            self.assert_refused("cannot unpack", TARBALL)
            self.assertEqual((list(outside.iterdir()), kept.read_text()), ([kept], "mine"))

    def test_harmless_links_names_and_modes(self) -> None:
        self.publish("a", "1.0.0", symbolic("doc/Ä.curry", "../src/A.curry"), hard("copy", "package.json"),
                     entry("script", mode=0o6777), entry("closed", type=tarfile.DIRTYPE, mode=0),
                     symbolic(".ccurry-receipt", "package.json"))
        self.succeed("add", "a")
        folder = self.store / "a-1.0.0"
        self.assertEqual((folder / "doc/Ä.curry").read_text(), 'a = "1.0.0"\n')
        self.assertEqual((folder / "copy").read_text(), (folder / "package.json").read_text())
        for name in ["script", "closed"]:
            self.assertEqual((folder / name).stat().st_mode & 0o7722, 0o700)

    def test_damaged_and_foreign_archives(self) -> None:
        tarball = self.publish("a", "1.0.0", entry("noise", os.urandom(100000)))
        for content in [tarball.read_bytes()[:50000], b"<html>Log in</html>", b""]:
            tarball.write_bytes(content)
            self.assert_refused("cannot unpack")
        write_archive(tarball, [entry("a/package.json", "{}")])
        self.assert_refused("no package.json")
        self.publish("b").rename(tarball)
        self.assert_refused("holds `b` 1.0.0, not `a` 1.0.0")

    def test_the_size_limits(self) -> None:
        self.publish("a", "1.0.0", entry("noise", os.urandom(1100000)))
        self.assert_refused("larger than 1 MB", CCURRY_DOWNLOAD_LIMIT="1")
        self.publish("a", "1.0.0", entry("one", bytes(6000000)), entry("two", bytes(6000000)))
        self.assert_refused("unpacks to more than 10 MB", CCURRY_DOWNLOAD_LIMIT="1")
        self.assert_refused("CCURRY_DOWNLOAD_LIMIT must be", CCURRY_DOWNLOAD_LIMIT="1G")
        self.commit(self.top / "origin", {**package_files("a", "1.0.0"), "noise": os.urandom(1100000).hex()})
        self.assert_fails(self.ccurry("add", "a", "--git", "../origin", CCURRY_DOWNLOAD_LIMIT="1"), 1, "than 1 MB")

    def test_a_changed_tarball_is_refused(self) -> None:
        self.publish("a")
        self.succeed("add", "a")
        lock = (self.folder / "ccurry.lock").read_text()
        self.publish("a", "1.0.0", entry("more"))
        shutil.rmtree(self.store)
        for command in ["install", "update"]:
            self.assert_fails(self.ccurry(command), 1, "ccurry.lock:5:7", "has changed", self.locked()["a"]["sha256"])
            self.assertEqual(self.installed(), [])
        self.succeed("install", "a")  # as another project would
        for command in ["install", "update", "check", "run -e 1"]:
            self.assert_fails(self.ccurry(*command.split()), 1, "has changed", "remove that folder")
        self.assertEqual((self.folder / "ccurry.lock").read_text(), lock)


class Sources(RepositoryTest):
    def test_a_git_source_stands_in_for_a_tarball(self) -> None:
        origin = self.top / "origin"
        commit = self.commit(origin, package_files("a", "1.0.0"))
        self.git(origin, "tag", "v1.0.0")
        self.commit(origin, {"later": ""})
        self.publish("a", source={"git": str(origin), "tag": "$version"}).unlink()
        self.succeed("add", "a")
        self.assertEqual(self.locked()["a"]["commit"], commit)
        self.git(origin, "tag", "--force", "v1.0.0")
        shutil.rmtree(self.home / ".cpm")
        self.succeed("install")
        self.assertFalse((self.store / "a-1.0.0/later").exists())

    def test_a_source_is_no_way_around_a_digest(self) -> None:
        self.commit(self.top / "origin", package_files("a", "1.0.0"))
        tarball = self.publish("a", source={"git": str(self.top / "origin")})
        self.succeed("add", "a")
        tarball.unlink()
        shutil.rmtree(self.store)
        self.assert_fails(self.ccurry("install"), 1, "cannot download the package `a` 1.0.0", TARBALL)

    def test_a_zip_file_as_the_source(self) -> None:
        self.publish("a", source={"http": f"file://{self.top}/a.zip"}).unlink()
        for more, status in [("../escape", 1), ("harmless", 0)]:
            with zipfile.ZipFile(self.top / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
                for name, text in (package_files("a", "1.0.0") | {more: ""}).items():
                    archive.writestr(name, text)
            self.assertEqual(self.ccurry("add", "a").status, status)
        self.assertEqual(self.installed(), ["a-1.0.0"])

    def test_no_field_becomes_a_command_or_an_option(self) -> None:
        origin, mark = self.top / "origin", self.top / "mark"
        self.commit(origin, package_files("a", "1.0.0"))
        for source in [{"git": f"--upload-pack=touch {mark}"}, {"git": f"ext::touch {mark}"},
                       {"git": f"{origin};touch {mark}"}, {"git": str(origin), "ref": f"--output={mark}"},
                       {"git": str(origin), "tag": f"$(touch {mark})"}, {"http": f"-o{mark}"}]:
            self.publish("a", source=source).unlink()
            shutil.rmtree(self.home / ".cpm", ignore_errors=True)
            self.assert_fails(self.ccurry("add", "a"), 1, "cannot download")
            self.assertFalse(mark.exists())
        self.depend_on(**{"../../../mark": {"git": str(origin)}})
        self.assert_fails(self.ccurry("install"), 1, "a package's name")

    def test_a_fetched_package_cannot_name_folders_of_this_machine(self) -> None:
        for name, text in package_files("b", "1.0.0").items():
            self.write(f"b/{name}", text)
        needs = {"b": {"path": str(self.folder / "b")}}
        self.publish("a", dependencies=needs)
        self.assert_fails(self.ccurry("add", "a"), 1, "cannot find the package `b`")
        self.commit(self.top / "origin", package_files("a", "1.0.0", dependencies=needs))
        self.assert_fails(self.ccurry("add", "a", "--git", "../origin"), 1, "its own repository")


Answer = Callable[[BaseHTTPRequestHandler, bytes], None]


def whole(request: BaseHTTPRequestHandler, content: bytes) -> None:
    broken_off(request, content, len(content))


def broken_off(request: BaseHTTPRequestHandler, content: bytes, length: int = 20) -> None:
    request.send_response(200)
    request.send_header("Content-Length", str(len(content)))
    request.end_headers()
    request.wfile.write(content[:length])


def with_status(status: int, location: str = "") -> Answer:
    def answer(request: BaseHTTPRequestHandler, _: bytes) -> None:
        request.send_response(status)
        request.send_header("Location", location)
        request.end_headers()
    return answer


def unannounced(request: BaseHTTPRequestHandler, _: bytes) -> None:
    request.send_response(200)
    request.end_headers()
    request.wfile.write(bytes(3000000))


class Server(RepositoryTest):
    def setUp(self) -> None:
        super().setUp()
        self.publish("a")
        self.answers: list[Answer] = []  # to the next requests for the tarball; later ones get all of it
        self.requests: list[str] = []
        self.release = threading.Event()
        self.addCleanup(self.release.set)

    def stalled(self, request: BaseHTTPRequestHandler, content: bytes) -> None:
        broken_off(request, content)
        self.release.wait(PATIENCE)
        request.wfile.write(content[20:])

    def serve(self, context: ssl.SSLContext | None = None) -> str:
        test = self

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self) -> None:
                answer = test.answers.pop(0) if test.answers and self.path == TARBALL else whole
                test.requests.append(self.path)
                try:
                    answer(self, (test.repository / self.path[1:]).read_bytes())
                except ConnectionError:
                    pass  # the client is right to hang up

            def log_message(self, format: str, *arguments: object) -> None:
                pass

        server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        if context:
            server.socket = context.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        address = f"{'https' if context else 'http'}://127.0.0.1:{server.server_port}"
        self.use(address)
        return address

    def serve_with_certificate(self, host: str) -> str:
        """Gives the file of the certificate."""
        made = self.execute("openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes",
                            "-subj", "/CN=test", "-addext", f"subjectAltName={host}", "-keyout", "key", "-out", "own")
        self.assertEqual(made.status, 0, made.err)
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain(self.folder / "own", self.folder / "key")
        self.serve(context)
        return str(self.folder / "own")

    def start(self, *arguments: str, errors: int = subprocess.PIPE) -> subprocess.Popen[bytes]:
        process = self.enterContext(subprocess.Popen([CCURRY, *arguments], cwd=self.folder, env=self.environment,
                                                     stdin=subprocess.DEVNULL, stderr=errors))
        self.addCleanup(process.kill)
        return process

    def test_certificates_are_verified(self) -> None:
        for_other_host = self.serve_with_certificate("DNS:other.invalid")
        self.assert_fails(self.ccurry("add", "a", CURL_CA_BUNDLE=for_other_host), 1, "host name")
        certificate = self.serve_with_certificate("IP:127.0.0.1")
        self.assert_fails(self.ccurry("add", "a"), 1, "certificate")
        self.assertEqual(self.requests, [])
        self.succeed("add", "a", CURL_CA_BUNDLE=certificate)

    def test_a_redirection_never_lowers_the_guard(self) -> None:
        plain = self.serve()
        self.answers = [with_status(302, f"file://{self.top}/elsewhere")]
        self.assert_fails(self.ccurry("add", "a"), 1, '"file"')
        certificate = self.serve_with_certificate("IP:127.0.0.1")
        self.answers = [with_status(302, plain + TARBALL), with_status(302, TARBALL)]
        self.assert_fails(self.ccurry("add", "a", SSL_CERT_FILE=certificate), 1, '"http"')
        self.succeed("add", "a", SSL_CERT_FILE=certificate)

    def test_only_passing_faults_are_tried_again(self) -> None:
        self.serve()
        self.answers = [with_status(404)]
        self.assert_fails(self.ccurry("add", "a"), 1, "404")
        self.answers = [with_status(503)] * 3
        self.assert_fails(self.ccurry("add", "a"), 1, "503", "tried 3 times")
        self.answers = [broken_off, with_status(429)]
        self.succeed("add", "a")
        self.assertEqual(self.requests, ["/INDEX.tar.gz", *[TARBALL] * 7])

    def test_a_stalled_download_times_out(self) -> None:
        self.serve()
        self.answers = [with_status(503), with_status(503), self.stalled]
        self.assert_fails(self.ccurry("add", "a", CCURRY_DOWNLOAD_TIMEOUT="1"), 1, "timed out")

    def test_the_size_limit_holds_without_an_announced_size(self) -> None:
        self.serve()
        self.answers = [unannounced]
        self.assert_fails(self.ccurry("add", "a", CCURRY_DOWNLOAD_LIMIT="1"), 1, "larger than 1 MB")

    def test_builds_never_download(self) -> None:
        self.serve()
        self.depend_on(a="1.0.0")
        for command in ["build", "run", "check", "test"]:
            self.assert_fails(self.ccurry(command), 1, "run `ccurry install`")
        self.assertEqual(self.requests, [])

    def test_an_interrupted_install_leaves_no_half_package(self) -> None:
        self.serve()
        before = (self.folder / "package.json").read_text()
        for count, ending in enumerate([signal.SIGTERM, signal.SIGKILL]):
            self.answers = [self.stalled]
            process = self.start("add", "a")
            self.wait_until(lambda: self.requests.count(TARBALL) > count)
            process.send_signal(ending)
            self.assertEqual(process.wait(PATIENCE), -ending)
            self.assertEqual([name for name in self.installed() if not name.startswith(".")], [])
            self.assertEqual((self.folder / "package.json").read_text(), before)
        self.succeed("add", "a")
        self.assertEqual(self.installed(), ["a-1.0.0"])

    def test_concurrent_commands_take_turns(self) -> None:
        self.serve()
        self.answers = [self.stalled]
        first = self.start("add", "a")
        self.wait_until(lambda: TARBALL in self.requests)
        others = [self.start("-q", "install", "a"), self.start("add", "time")]
        self.assertIn(b"Waiting for another", others[1].stderr.readline() if others[1].stderr else b"")
        self.release.set()
        self.assertEqual([process.wait(PATIENCE) for process in [first, *others]], [0, 0, 0])
        self.assertEqual((self.installed(), self.requests.count(TARBALL)), (["a-1.0.0"], 1))
        self.assertEqual(list(self.locked()), ["a", "time"])

    def test_progress_is_shown_only_at_a_terminal(self) -> None:
        self.serve()
        self.assertNotIn(" kB", self.succeed("search").err)
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        self.assertEqual(self.start("add", "a", errors=terminal).wait(PATIENCE), 0)
        self.assertIn(b" kB of ", os.read(screen, 1 << 16))
