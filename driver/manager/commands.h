// commands.h: the commands of the package manager, for the table in dispatch.c.
#ifndef DRIVER_MANAGER_COMMANDS_H
#define DRIVER_MANAGER_COMMANDS_H

#include "driver/manager/manager.h"

// new.c
Status new_command(Manager *manager);

// dependencies.c
Status add_command(Manager *manager);
Status remove_command(Manager *manager);
Status install_dependencies_command(Manager *manager);
Status update_command(Manager *manager);

// obtain.c
Status install_packages_command(Manager *manager);
Status checkout_command(Manager *manager);

// search.c
Status search_command(Manager *manager);

// inspect.c
Status deps_command(Manager *manager);
Status exec_command(Manager *manager);

#endif
