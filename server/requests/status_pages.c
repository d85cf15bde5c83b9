#include "requests/status_pages.h"

#include "json/write.h"

static void write_index(buffer *out, const config *settings) {
    buffer_text(out, "{\"name\":\"conequery\",\"version\":\"" CONEQUERY_VERSION "\",\"queries\":");
    write_operations(out, (offer_scope){.cones = ANY_CONE});
    buffer_text(out, ",\"bulk\":");
    write_operations(out, (offer_scope){.cones = ANY_CONE, .bulk = true});
    for (int kind = 0; kind < CONE_KINDS; kind++) {
        write_string(out, kind ? "," : ",\"cones\":{", CONE_TYPES[kind].name);
        buffer_text(out, ":");
        write_operations(out, (offer_scope){.cones = KIND(kind)});
    }
    buffer_text(out, "},\"endpoints\":[");
    for (json_endpoint each = 0; each < ENDPOINT_PAIR; each++) {
        buffer_format(out, "\"/v1/%s\",", NAMED_ENDPOINTS[each].name);
    }
    buffer_text(out, "\"/v1/scenes\"]");
    write_string(out, ",\"instruction_set\":", cq_instruction_set());
    buffer_text(out, ",\"limits\":");
    write_limits(out, settings);
    buffer_text(out, "}\n");
}

void write_status_page(service *owner, route_kind page, api_call *call, const char **content_type) {
    if (page != ROUTE_HEALTH && page != ROUTE_READY && page != ROUTE_METRICS &&
        page != ROUTE_INDEX) {
        return;
    }
    /* These must work when the budget is spent. */
    call->reply.account = NULL;
    if (page == ROUTE_INDEX) {
        write_index(&call->reply, &owner->settings);
    } else if (page == ROUTE_METRICS) {
        *content_type = "text/plain; version=0.0.4; charset=utf-8";
        write_metrics(&call->reply, &owner->counters,
                      (gauges){owner->connections, owner->requests, workers_load(owner->workers),
                               owner->budget.used, owner->budget.limit,
                               cache_measure(&owner->scenes)});
    } else if (page == ROUTE_READY && owner->stopping) {
        fail(&call->error, OVERLOADED, "The server is stopping.");
    } else {
        buffer_text(&call->reply, "{\"status\":\"ok\"}\n");
    }
}
