// A stage, a chain or "encoder", fitted to the ports and the conventions of somebody's RTL.
#pragma once

#include "harness/foreign/conventions.hpp"
#include "harness/testbench/stage.hpp"

namespace pixlock {

// As it is before anything is known of the RTL. Throws InputError.
Stage unfitted_stage(const std::string& name);
// Throws InputError if a port is missing, or a convention means nothing for the stage.
Stage foreign_stage(const std::string& name, const Conventions& conventions, const sim::Rtl& rtl);

// The ports say nothing of the tables, and the output does not either.
bool hides_tables(const Stage& stage, const Conventions& conventions, const sim::Rtl& rtl);

}  // namespace pixlock
