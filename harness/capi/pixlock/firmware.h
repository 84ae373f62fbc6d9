// A simulated board for firmware: the RTL of the chip, a camera and a microphone, with every
// scoreboard checking underneath. For C99 and C++. docs/reference/firmware.md is the manual.
//
// Time passes only inside transfers and delays. A board is for one thread at a time.
#ifndef PIXLOCK_FIRMWARE_H
#define PIXLOCK_FIRMWARE_H

// NOLINTBEGIN(modernize-use-using): this is C

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct pixlock_board pixlock_board;

// After anything but PIXLOCK_OK, pixlock_error() says why.
typedef enum pixlock_status {
  PIXLOCK_OK = 0,
  PIXLOCK_MISMATCH = 1,   // the RTL and the model differ; every later call returns this too
  PIXLOCK_BAD_INPUT = 2,  // an argument or a file is wrong
  PIXLOCK_NO_ANSWER = 3   // no I2C acknowledge, or too few UART bytes, as on a real board
} pixlock_status;

typedef enum pixlock_port { PIXLOCK_SPI = 0, PIXLOCK_I2C = 1, PIXLOCK_UART = 2 } pixlock_port;

// Zero is the default of each field, and of any that is added later.
typedef struct pixlock_options {
  pixlock_port port;
  int rate_hz;        // SPI 1 to 27 MHz (27), I2C 10 kHz to 1 MHz (1), UART 0.99 to 1.04 MHz (1)
  int spi_mode;       // 0 or 3
  int i2c_alternate;  // strap the chip to address 0x46, not 0x44
  int quiet;          // do not print mismatches, bad input and hints on standard error
  uint64_t seed;  // of the values that registers and memories start with, and the camera's phase
  int free_running_camera;  // recommended: it does not wait for the chip, as no real one does
} pixlock_options;

// Powers a board up. The chip then settles for 0.61 ms. `options` may be NULL.
pixlock_status pixlock_open(const pixlock_options* options, pixlock_board** board);
// Makes the last checks, and frees the board whatever they find. NULL is allowed.
pixlock_status pixlock_close(pixlock_board* board);
// Of this thread's last failure; for a mismatch, the whole report. Never NULL.
const char* pixlock_error(void);

// ---- What a driver needs ----

// Selects the chip, exchanges `count` bytes and releases it. `out` may be NULL for zeros, `in` may
// be NULL, and they may be the same.
pixlock_status pixlock_spi_transfer(pixlock_board* board, const uint8_t* out, uint8_t* in,
                                    size_t count);
// For a driver that works the chip select itself: while selected, transfers leave it alone.
pixlock_status pixlock_spi_select(pixlock_board* board, int selected);

// Writes, then reads after a repeated START; either count may be 0. The address has 7 bits.
pixlock_status pixlock_i2c_transfer(pixlock_board* board, int address, const uint8_t* out,
                                    size_t out_count, uint8_t* in, size_t in_count);

pixlock_status pixlock_uart_write(pixlock_board* board, const uint8_t* out, size_t count);
// Bytes are kept from whenever they arrive. This waits up to `timeout_us` for each of the rest.
// `received` may be NULL.
pixlock_status pixlock_uart_read(pixlock_board* board, uint8_t* in, size_t count,
                                 uint32_t timeout_us, size_t* received);
// Sets CTS, which starts as ready, and gets RTS. `chip_ready` may be NULL.
pixlock_status pixlock_uart_flow(pixlock_board* board, int host_ready, int* chip_ready);

pixlock_status pixlock_delay_us(pixlock_board* board, uint32_t microseconds);
// Since pixlock_open(). A look takes a microsecond, so that a loop that only watches the time ends.
uint64_t pixlock_time_us(pixlock_board* board);

// The levels of the pins PD and PD_RAM: both 1 to run, 0 and 1 to retain, both 0 to sleep.
pixlock_status pixlock_power(pixlock_board* board, int pd, int pd_ram);

// ---- The world round the chip ----

// Fits a camera: a profile of docs/reference/cameras.md, or NULL for plain BT.656 codes and Cb Y Cr
// Y. A size of 0 is the profile's own. It sends `frames_per_second` (0 is 30) while the chip is
// capturing, or all the time if it is free-running. Either way no picture goes unseen, and it
// repeats its last when there are no more. It starts with the generated scene, and gives the sensor
// on bus 0 the profile's address and identity registers.  On a board that has a sensor callback, a
// further call changes the camera that is there: from its next frame on, and keeping its pictures
// and its sensor.
pixlock_status pixlock_camera(pixlock_board* board, const char* profile, int width, int height,
                              int frames_per_second);
// Queues the pictures of anything that `pixlock run` takes, fitted to the camera.
pixlock_status pixlock_show_file(pixlock_board* board, const char* path);
// Queues one picture of the camera's size: rows of Y Cb Y Cr, two bytes a pixel.
pixlock_status pixlock_show(pixlock_board* board, const uint8_t* samples, size_t count);

// Queue sound at 8 kHz. It plays while MIC_ADC_EN is set, and is followed by silence.
pixlock_status pixlock_speak_file(pixlock_board* board, const char* path);
pixlock_status pixlock_speak(pixlock_board* board, const int16_t* samples, size_t count);

// What the auxiliary ADC measures from now on.
pixlock_status pixlock_aux_adc(pixlock_board* board, int16_t sample);

// Bus 0 is the camera's control port, and bus 1 is on GPIO 4 and 3. Each has one device, at first
// at 0x42 (the 8-bit form) with one byte of sub-address and one of data. Its registers start at 0,
// but for the camera's identity, which pixlock_sensor_set() overrides.
pixlock_status pixlock_sensor(pixlock_board* board, int bus, int address, int address_bytes,
                              int data_bytes);
pixlock_status pixlock_sensor_set(pixlock_board* board, int bus, uint16_t address, uint16_t value);
pixlock_status pixlock_sensor_get(pixlock_board* board, int bus, uint16_t address, uint16_t* value);

// Hears of each register that the chip writes to either device, from inside the transfer or delay
// in which that happens. It may call pixlock_camera() and the other calls that take no time. A
// transfer, a delay, pixlock_power(), pixlock_outputs() or pixlock_close() is bad input there.
typedef void (*pixlock_sensor_callback)(void* context, int bus, uint16_t address, uint16_t value);
// NULL removes the callback.
pixlock_status pixlock_on_sensor_write(pixlock_board* board, pixlock_sensor_callback callback,
                                       void* context);

// The levels of GPIO pins that nothing drives; at first all high.
pixlock_status pixlock_gpio(pixlock_board* board, uint8_t levels);
// Any of the three may be NULL.
pixlock_status pixlock_outputs(pixlock_board* board, uint8_t* gpio, uint8_t* gpio_driven, int* led);

// Records the host pins and bus 0 from now on, as a logic analyser would. The VCD file is written
// by pixlock_close(), also after a mismatch.
pixlock_status pixlock_record_pins(pixlock_board* board, const char* path);

#ifdef __cplusplus
}
#endif

// NOLINTEND(modernize-use-using)

#endif
