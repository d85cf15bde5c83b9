/* The main thread's round of the open connections. */
#ifndef SERVER_CONNECTIONS_WATCHDOG_H
#define SERVER_CONNECTIONS_WATCHDOG_H

#include "service/service.h"

/* Refuses or cuts every connection that is past its deadline. */
void expire_clients(service *owner);

#endif
