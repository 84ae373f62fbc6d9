pixlock_verilate(sensor_bench_rtl NAME sensor TOP sensor_bench
                 SOURCES sensor_bench.v ${PROJECT_SOURCE_DIR}/harness/designs/chip/board/late/pixlock_cdc_sync.v)
pixlock_test(sensor USES pixlock_sim pixlock_diagnosis sensor_bench_rtl pixlock_recording pixlock_check_sensor)
