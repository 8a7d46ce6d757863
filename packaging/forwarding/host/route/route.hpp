// Forwards the names of the first release.
#pragma once

#include "host/toolpath/route/route.hpp"
