// index.h: the local copy of the package index, with a description in NAME/VERSION/package.json for each version.
#ifndef DRIVER_MANAGER_INDEX_H
#define DRIVER_MANAGER_INDEX_H

#include "driver/manager/manager.h"

// Downloads the index, at most once in a run. False after an error, which leaves the old copy usable.
bool index_refresh(Manager *manager);
Candidates index_candidates(const Manager *manager);

#endif
