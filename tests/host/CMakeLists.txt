pixlock_verilate(host_bench NAME host TOP host_bench SOURCES host_bench.v
                 ${PROJECT_SOURCE_DIR}/harness/designs/chip/board/late/pixlock_cdc_sync.v)
pixlock_test(host HOT USES host_bench pixlock_host pixlock_sim pixlock_diagnosis
             pixlock_check_host pixlock_check_peripherals)

# test_firmware_example.py runs it.
add_subdirectory(${PROJECT_SOURCE_DIR}/examples/firmware example EXCLUDE_FROM_ALL)
add_dependencies(tests camera_firmware)
