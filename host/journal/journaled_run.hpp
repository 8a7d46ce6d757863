// Runs a job as job::run does, and keeps its journal up to date.
#pragma once

#include "host/job/session.hpp"
#include "host/journal/journal.hpp"

namespace plotline::journal {

/// The journal is removed if the job finishes. Trouble with it reaches `person` as a warning.
/// The computer is kept awake meanwhile; if it sleeps even so, that is named as the cause.
job::Outcome run(drive::Link& link, drive::Driver& driver, const job::Job& job,
                 job::Checkpoint from, job::Bearings bearings, job::Operator& person,
                 Journal& journal);

}  // namespace plotline::journal
