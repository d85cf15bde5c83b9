/* What the service says of itself: /healthz, /readyz, /metrics and /v1. */
#ifndef SERVER_REQUESTS_STATUS_PAGES_H
#define SERVER_REQUESTS_STATUS_PAGES_H

#include "requests/routes.h"
#include "service/service.h"

/* Does nothing for other routes. Changes `content_type` only where the page is not JSON. */
void write_status_page(service *owner, route_kind page, api_call *call, const char **content_type);

#endif
