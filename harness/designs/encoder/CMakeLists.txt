pixlock_library(encoder HOT USES pixlock_stages pixlock_oracle)
