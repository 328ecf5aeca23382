# Builds the firmware with Debian's Arduino core, and the program that runs it in simavr. See docs/firmware.md.
OUT ?= ../../.build/firmware
ARDUINO ?= /usr/share/arduino/hardware/arduino/avr
# uno, or mega for a Mega 2560.
BOARD ?= uno

uno := -mmcu=atmega328p -I$(ARDUINO)/variants/standard
mega := -mmcu=atmega2560 -I$(ARDUINO)/variants/mega
OBJECTS := $(OUT)/$(BOARD)-objects
CORE := $(ARDUINO)/cores/arduino
AVR := $($(BOARD)) -DF_CPU=16000000L -DARDUINO=10819 -Os -ffunction-sections -fdata-sections -I$(CORE)
AVR_CXX := avr-g++ $(AVR) -std=gnu++11 -fno-exceptions -fno-threadsafe-statics
USED := main.cpp HardwareSerial.cpp HardwareSerial0.cpp Print.cpp WMath.cpp abi.cpp \
  hooks.c wiring.c wiring_analog.c wiring_digital.c

all: $(OUT)/$(BOARD).hex $(OUT)/bench

$(OBJECTS):
	mkdir -p $@

$(OBJECTS)/%.c.o: $(CORE)/%.c | $(OBJECTS)
	avr-gcc $(AVR) -w -c $< -o $@

$(OBJECTS)/%.cpp.o: $(CORE)/%.cpp | $(OBJECTS)
	$(AVR_CXX) -w -c $< -o $@

$(OBJECTS)/uno.o: uno/uno.ino | $(OBJECTS)
	$(AVR_CXX) -Wall -Wextra -Werror -x c++ -c $< -o $@

$(OUT)/$(BOARD).elf: $(OBJECTS)/uno.o $(USED:%=$(OBJECTS)/%.o)
	avr-gcc $(AVR) -Wl,--gc-sections $^ -lm -o $@

$(OUT)/$(BOARD).hex: $(OUT)/$(BOARD).elf
	avr-objcopy -O ihex -R .eeprom $< $@

$(OUT)/bench: bench.c | $(OBJECTS)
	$(CC) -O2 -Wall -Wextra -Wno-unused-parameter -Werror -isystem /usr/include/simavr $< -lsimavr -lutil -lm -o $@
