"""scripts/linux: a USB camera in RTL, judged by Linux under qemu."""
