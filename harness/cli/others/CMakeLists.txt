pixlock_library(others COLD USES pixlock_export pixlock_encoder CLI11::CLI11)
