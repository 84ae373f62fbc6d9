pixlock_library(usbredir USES pixlock_usb_host)
target_link_libraries(pixlock_usbredir PRIVATE $<TARGET_NAME_IF_EXISTS:PkgConfig::usbredir>)
target_compile_definitions(pixlock_usbredir PRIVATE PIXLOCK_HAS_USBREDIR=$<BOOL:${usbredir_FOUND}>)
