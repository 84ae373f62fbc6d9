set(top ${PROJECT_SOURCE_DIR}/harness/designs/uvc/tops/uvc_top.v)
foreach(variant smallest unusual)
  pixlock_verilate(uvc_${variant}_rtl NAME uvc_${variant} TOP uvc_top SOURCES ${variant}.v ${top}
                   ARGS -Wno-fatal -I${PROJECT_SOURCE_DIR})
endforeach()
pixlock_test(uvc_variants USES pixlock_uvc uvc_smallest_rtl uvc_unusual_rtl)
