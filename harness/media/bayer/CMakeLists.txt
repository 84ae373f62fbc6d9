pixlock_library(bayer_media HOT USES pixlock_media)
target_link_libraries(pixlock_bayer_media PRIVATE $<TARGET_NAME_IF_EXISTS:PkgConfig::libraw>
                      $<TARGET_NAME_IF_EXISTS:PkgConfig::openexr>)
target_compile_definitions(pixlock_bayer_media PUBLIC PIXLOCK_HAS_LIBRAW=$<BOOL:${libraw_FOUND}>
                           PIXLOCK_HAS_OPENEXR=$<BOOL:${openexr_FOUND}>)
