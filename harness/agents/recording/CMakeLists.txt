pixlock_library(recording HOT USES pixlock_camera pixlock_media)
