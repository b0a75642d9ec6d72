/* What `solve` prints about the equations to blame. */
#pragma once

#include "core/command/output.h"
