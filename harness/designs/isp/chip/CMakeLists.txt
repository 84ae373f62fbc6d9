pixlock_library(isp_chip HOT USES pixlock_isp pixlock_host)
