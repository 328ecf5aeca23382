# Builds the firmware with Debian's Arduino core, and the program that runs it in simavr. See docs/firmware.md.
OUT ?= ../../.build/firmware
ARDUINO ?= /usr/share/arduino/hardware/arduino/avr

CORE := $(ARDUINO)/cores/arduino
AVR := -mmcu=atmega328p -DF_CPU=16000000L -DARDUINO=10819 -Os -ffunction-sections -fdata-sections \
  -I$(CORE) -I$(ARDUINO)/variants/standard
AVR_CXX := avr-g++ $(AVR) -std=gnu++11 -fno-exceptions -fno-threadsafe-statics
USED := main.cpp HardwareSerial.cpp HardwareSerial0.cpp Print.cpp WMath.cpp abi.cpp \
  hooks.c wiring.c wiring_analog.c wiring_digital.c

all: $(OUT)/uno.hex $(OUT)/bench

$(OUT):
	mkdir -p $@

$(OUT)/%.c.o: $(CORE)/%.c | $(OUT)
	avr-gcc $(AVR) -w -c $< -o $@

$(OUT)/%.cpp.o: $(CORE)/%.cpp | $(OUT)
	$(AVR_CXX) -w -c $< -o $@

$(OUT)/uno.o: uno/uno.ino | $(OUT)
	$(AVR_CXX) -Wall -Wextra -Werror -x c++ -c $< -o $@

$(OUT)/uno.elf: $(OUT)/uno.o $(USED:%=$(OUT)/%.o)
	avr-gcc $(AVR) -Wl,--gc-sections $^ -lm -o $@

$(OUT)/uno.hex: $(OUT)/uno.elf
	avr-objcopy -O ihex -R .eeprom $< $@

$(OUT)/bench: bench.c | $(OUT)
	$(CC) -O2 -Wall -Wextra -Wno-unused-parameter -Werror -isystem /usr/include/simavr $< -lsimavr -lutil -lm -o $@
