/* The main thread's round of the open connections. */
#ifndef SERVER_CONNECTIONS_WATCHDOG_H
#define SERVER_CONNECTIONS_WATCHDOG_H

#include "service/service.h"

/* Refuses or cuts every connection that is past its deadline, and cancels the work of those that
 * have left. */
void watch_clients(service *owner);

#endif
