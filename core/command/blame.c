#include "core/command/blame.h"
