// All of the library but its JSON. docs/reference/library.md has an example of each use.
#pragma once

#include "common/base/files.hpp"
#include "common/base/progress.hpp"
#include "plotline/dry_run.hpp"
#include "plotline/output.hpp"
#include "plotline/plotter.hpp"
#include "plotline/prepare.hpp"
#include "plotline/setup.hpp"
