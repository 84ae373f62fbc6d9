pixlock_test(commands USES pixlock_regress pixlock_chip)
pixlock_identify(test_commands ${PIXLOCK_RTL_DIR})
