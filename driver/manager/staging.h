// staging.h: a hidden folder in which a download is checked and unpacked, beside the place where it will lie. One
// rename then makes it visible, so no interruption leaves half a package.
#ifndef DRIVER_MANAGER_STAGING_H
#define DRIVER_MANAGER_STAGING_H

#include "driver/manager/manager.h"

typedef struct {
    const char *folder;
    const char *archive, *repository, *content; // paths in `folder`, none of which exists at first
    const char *destination;
    int lock;
} Staging;

// Waits for other processes that stage beside the destination, and removes what interrupted ones left. So the
// destination may exist afterwards. One process must not have two open. False after an error.
bool staging_open(const Manager *manager, Staging *staging, const char *destination);
// Moves `content` to the destination. It is no error if another process has been there first.
bool staging_publish(const Manager *manager, const Staging *staging);
void staging_close(const Staging *staging);

#endif
