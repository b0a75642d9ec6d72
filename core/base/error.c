#include "core/base/error.h"

GQuark plk_error_quark(void)
{
    return g_quark_from_static_string("plk-error-quark");
}
