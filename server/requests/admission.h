/* Everything that can refuse a request before any of its body is kept. */
#ifndef SERVER_REQUESTS_ADMISSION_H
#define SERVER_REQUESTS_ADMISSION_H

#include "requests/client.h"

/* Finds the route and readies the request for its body. A refusal sets the call's error. */
bool admit(client *peer, const char *method, const char *path);

/* Returns false. */
bool fail_for_connections(const service *owner, problem *error);

bool within_body_limit(client *peer, size_t size);

#endif
