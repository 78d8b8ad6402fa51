// transfer.h: brings an archive into a staging folder, and unpacks it. All use of the network goes through here.
// Other programs do the work, and none is started by a shell. Each function gives NULL, or else why it failed.
#ifndef DRIVER_MANAGER_TRANSFER_H
#define DRIVER_MANAGER_TRANSFER_H

#include "driver/manager/staging.h"

// The address starts with https://, http:// or file://, or is an absolute path.
const char *transfer_download(const Manager *manager, const Staging *staging, const char *address, Fingerprint *found);
// Makes the archive from one commit of a repository. Nothing is checked out, so no hook runs.
const char *transfer_from_git(const Manager *manager, const Staging *staging, GitAddress address, Fingerprint *found);
// From the archive to a new `content`.
const char *transfer_unpack(const Manager *manager, const Staging *staging);

#endif
