// Puts pixlock_isp_chip and its sensor before the chip of firmware.h. Link pixlock::firmware_isp.
// docs/reference/firmware.md is the manual.
#ifndef PIXLOCK_ISP_H
#define PIXLOCK_ISP_H

#include "pixlock/firmware.h"
#include "pixlock/isp_registers.h"

#ifdef __cplusplus
extern "C" {
#endif

// In place of pixlock_camera(), once. The sensor has `width` by `height` pixels, even and from
// 16x16 to 1280x960, and sees a picture, a video or an OpenEXR file, or the generated scene if
// `scene` is NULL. The ISP answers at 0x90 on bus 0, and sends nothing until its first
// Change-Config.
pixlock_status pixlock_isp_camera(pixlock_board* board, const char* scene, int width, int height);

#ifdef __cplusplus
}
#endif

#endif
