pixlock_library(image_sensor HOT USES pixlock_model pixlock_base)
# Its frames go into frozen digests, so they must be the same on every processor.
target_compile_options(pixlock_image_sensor PRIVATE -ffp-contract=off -fno-math-errno)
