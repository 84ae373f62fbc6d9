// What scripts/synthesis/pixlock_uvc_pins.v puts on a UP5K.
`define UVC_PARAMETERS .WITH_BULK(0), .WITH_RESIZE(0), .WITH_YUY2(0), .WITH_MICROPHONE(0), .WITH_BUTTON(0)
