/* Scenes are private data, while CORS is open by default. So any page that the user visits could
 * otherwise read or replace them, from its own origin or by pointing its name at the loopback. */
#ifndef SERVER_REQUESTS_SCENE_ACCESS_H
#define SERVER_REQUESTS_SCENE_ACCESS_H

#include "requests/headers.h"
#include "service/service.h"

/* In numbers, without brackets. */
bool is_loopback_address(const char *text);

/* Why an authorized request may not touch scenes; or NULL. */
const char *scene_refusal(const service *owner, const request_headers *headers);

#endif
