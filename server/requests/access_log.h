/* The access log: one JSON object a line. */
#ifndef SERVER_REQUESTS_ACCESS_LOG_H
#define SERVER_REQUESTS_ACCESS_LOG_H

#include "requests/client.h"

/* Sets owner->access_log, or complains. */
bool open_access_log(service *owner);

void log_request(const client *peer, bool abandoned);

#endif
