// Runs a job as job::run does, and keeps its journal up to date.
#pragma once

#include "host/job/journal/journal.hpp"
#include "host/job/session.hpp"

namespace plotline::journal {

/// The journal is removed if the job finishes. Trouble with it reaches `person` as a warning.
/// The computer is kept awake meanwhile; if it sleeps even so, that is named as the cause.
Outcome run(Link& link, machines::Driver& driver, const Job& job, Checkpoint from,
            PositionSource source, Operator& user, Journal& journal);

}  // namespace plotline::journal
