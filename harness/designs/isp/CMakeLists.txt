pixlock_library(isp USES pixlock_stages pixlock_check_isp pixlock_image_sensor pixlock_bayer_media
                pixlock_tuning pixlock_explain)
