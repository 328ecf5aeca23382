// Runs the firmware's binary in simavr, in real time, with a simulated person at its sensors and its valve.
//
//     bench FIRMWARE.elf PORT [BOOT_LOADER.hex]
//
// The board is an Uno that is already running. With a boot loader it is a Mega 2560, which starts in that loader when
// the port is first opened.
//
// PORT becomes a link to a pseudo-terminal. Each move of the valve is printed with the board's time in s. SIGUSR1 stops
// the firmware's timer, as a fault would, so that only its watchdog can open the valve.

#define _GNU_SOURCE
#include <avr_adc.h>
#include <avr_uart.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <sim_avr.h>
#include <sim_elf.h>
#include <sim_hex.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

// The boards. The addresses are from the data sheets: pin D7 is PD7 on an Uno, and PH4 on a Mega.
enum { CLOCK_HZ = 16000000, SUPPLY_MV = 5000, TIMSK1 = 0x6F };
static const struct Board {
  const char *processor;
  int valveDirection, valvePort, valveBit;
} UNO = {"atmega328p", 0x2A, 0x2B, 1 << 7}, MEGA = {"atmega2560", 0x101, 0x102, 1 << 4};
static const double PRESSURE_AT_SUPPLY = 2500;
static const double FLOW_AT_SUPPLY = 2.5;
static const double NOISE_MV = 3;

// The person, in Pa, L and s: an airway, a viscoelastic lung, and cheeks that give way.
static const double AIRWAY = 400;
static const double ELASTANCE = 800;
static const double TISSUE_ELASTANCE = 200;
static const double TISSUE_TIME = 0.5;
static const double CHEEKS = 1e-5;
static const double EFFORT = 450;
static const double BREATH = 2.5;
// The valve's resistance when open, and the time that it takes to move.
static const double MOUTHPIECE = 60;
static const double TRAVEL = 0.006;

// The lung is advanced in steps of this many cycles, and the host is served after this many steps.
enum { STEP_CYCLES = 800, STEPS_IN_TURN = 20 };
static const double STEP = (double)STEP_CYCLES / CLOCK_HZ;

static struct Board board;
static avr_t *avr;
static int terminal;
static volatile sig_atomic_t breakTimer;
static unsigned char output[4096];
static size_t outputBytes;

static struct {
  double time, volume, tissue, mouth, flow, opening;
  bool shut;
} lung = {.opening = 1};

static void stepLung(void) {
  bool shut = avr->data[board.valveDirection] & avr->data[board.valvePort] & board.valveBit;
  if (shut != lung.shut) {
    printf("%.4f valve %s\n", lung.time, shut ? "closed" : "opened");
    lung.shut = shut;
  }
  lung.time += STEP;
  lung.opening = fmax(0, fmin(1, lung.opening + (shut ? -STEP : STEP) / TRAVEL));
  double muscles = EFFORT * sin(2 * M_PI * lung.time / BREATH);
  double alveoli = ELASTANCE * lung.volume + lung.tissue - muscles;
  double conductance = lung.opening * lung.opening / MOUTHPIECE;
  // The mouth's time constant is short, so its step is implicit.
  lung.mouth = (CHEEKS / STEP * lung.mouth + alveoli / AIRWAY) / (CHEEKS / STEP + conductance + 1 / AIRWAY);
  lung.flow = -conductance * lung.mouth;
  double inflow = (lung.mouth - alveoli) / AIRWAY;
  lung.volume += inflow * STEP;
  lung.tissue += (TISSUE_ELASTANCE * inflow - lung.tissue / TISSUE_TIME) * STEP;
}

static void setSensor(int channel, double part) {
  double noise = NOISE_MV * sqrt(-2 * log(1 - drand48())) * cos(2 * M_PI * drand48());
  double millivolts = fmax(0, fmin(SUPPLY_MV, SUPPLY_MV * (1 + part) / 2 + noise));
  avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_ADC_GETIRQ, channel), (uint32_t)lround(millivolts));
}

static void onConversion(avr_irq_t *irq, uint32_t value, void *unused) {
  setSensor(ADC_IRQ_ADC0, lung.mouth / PRESSURE_AT_SUPPLY);
  setSensor(ADC_IRQ_ADC1, lung.flow / FLOW_AT_SUPPLY);
}

static void onByte(avr_irq_t *irq, uint32_t value, void *unused) {
  if (outputBytes < sizeof output) {
    output[outputBytes++] = value;
  }
}

// What the host does not take is lost, as on a real line. A turn lasts as long as 11 bytes at 115200 baud.
static void serveHost(void) {
  unsigned char input[11];
  if (outputBytes > 0 && write(terminal, output, outputBytes) < 0) {
    tcflush(terminal, TCOFLUSH);
  }
  outputBytes = 0;
  for (ssize_t count = read(terminal, input, sizeof input), i = 0; i < count; i++) {
    avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_INPUT), input[i]);
  }
}

static void waitForRealTime(const struct timespec *began) {
  double due = began->tv_nsec / 1e9 + lung.time;
  struct timespec until = {began->tv_sec + (time_t)due, (long)(1e9 * fmod(due, 1))};
  clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
}

static void onSignal(int number) { breakTimer = 1; }

// This program keeps time itself, so simavr must not wait while the processor sleeps.
static void doNotSleep(avr_t *sleeper, avr_cycle_count_t cycles) {}

// A sleeping processor skips to the next timer, so one must be due at the end of each step.
static avr_cycle_count_t endStep(avr_t *sleeper, avr_cycle_count_t when, void *unused) { return 0; }

static void runStep(void) {
  static avr_cycle_count_t end;
  end += STEP_CYCLES;
  if (avr->cycle < end) {
    avr_cycle_timer_register(avr, end - avr->cycle, endStep, NULL);
  }
  while (avr->cycle < end) {
    int state = avr_run(avr);
    if (state == cpu_Done || state == cpu_Crashed) {
      fputs("the firmware has stopped\n", stderr);
      exit(1);
    }
  }
  stepLung();
}

static void startIn(const char *bootLoader) {
  ihex_chunk_p chunks;
  int count = read_ihex_chunks(bootLoader, &chunks);
  if (count < 1) {
    exit(2);
  }
  for (int k = 0; k < count; k++) {
    memcpy(avr->flash + chunks[k].baseaddr, chunks[k].data, chunks[k].size);
  }
  avr->pc = avr->reset_pc = chunks[0].baseaddr;
  avr->codeend = avr->flashend;
}

// A pseudo-terminal is hung up for as long as nobody has its other side open.
static void waitForHost(int hostSide) {
  struct pollfd line = {.fd = terminal};
  close(hostSide);
  while (poll(&line, 1, 0) > 0) {
    usleep(1000);
  }
}

int main(int count, char **arguments) {
  static elf_firmware_t firmware;
  struct termios raw;
  int hostSide;
  cfmakeraw(memset(&raw, 0, sizeof raw));
  raw.c_cflag |= CREAD;
  if (count < 3 || count > 4 || elf_read_firmware(arguments[1], &firmware) != 0) {
    fputs("usage: bench FIRMWARE.elf PORT [BOOT_LOADER.hex]\n", stderr);
    return 2;
  }
  if (openpty(&terminal, &hostSide, NULL, &raw, NULL) != 0 || symlink(ttyname(hostSide), arguments[2]) != 0) {
    perror(arguments[2]);
    return 1;
  }
  fcntl(terminal, F_SETFL, O_NONBLOCK);
  setvbuf(stdout, NULL, _IOLBF, 0);
  signal(SIGUSR1, onSignal);

  bool boots = count == 4;
  board = boots ? MEGA : UNO;
  avr = avr_make_mcu_by_name(board.processor);
  avr_init(avr);
  firmware.frequency = CLOCK_HZ;
  firmware.vcc = firmware.avcc = firmware.aref = SUPPLY_MV;
  avr_load_firmware(avr, &firmware);
  avr->sleep = doNotSleep;
  uint32_t noConsole = 0;
  avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &noConsole);
  avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT), onByte, NULL);
  avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_OUT_TRIGGER), onConversion, NULL);
  if (boots) {
    startIn(arguments[3]);
    waitForHost(hostSide);
  }

  struct timespec began;
  clock_gettime(CLOCK_MONOTONIC, &began);
  for (;;) {
    for (int step = 0; step < STEPS_IN_TURN; step++) {
      runStep();
    }
    if (breakTimer) {
      breakTimer = 0;
      avr->data[TIMSK1] = 0;
    }
    waitForRealTime(&began);
    serveHost();
  }
}
