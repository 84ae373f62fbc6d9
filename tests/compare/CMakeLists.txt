pixlock_test(compare HOT USES pixlock_compare)
