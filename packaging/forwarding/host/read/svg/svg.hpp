// Forwards the names of the first release.
#pragma once

#include "host/import/svg/svg.hpp"
