#include "files/model.h"

void model_open(model *shapes, api_call *call) {
    const buffer empty = {.account = &call->account};
    *shapes = (model){.numbers = empty, .corners = empty, .objects = empty, .names = empty};
}

void model_fit(model *shapes) {
    buffer_fit(&shapes->numbers);
    buffer_fit(&shapes->corners);
    buffer_fit(&shapes->objects);
    buffer_fit(&shapes->names);
}

void model_release(model *shapes) {
    buffer_release(&shapes->numbers);
    buffer_release(&shapes->corners);
    buffer_release(&shapes->objects);
    buffer_release(&shapes->names);
    shapes->count = 0;
}
