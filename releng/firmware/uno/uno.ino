// Lungbench's reference firmware for an Arduino Uno: two analogue sensors, a valve, and the framed serial protocol.
// docs/firmware.md has the wiring, and docs/serial-protocol.md the frames. It has not been tried on a physical board.

#include <Arduino.h>
#include <avr/sleep.h>
#include <avr/wdt.h>
#include <util/atomic.h>

// Set these for your board. Calibrations are stored under its id, so give each board its own.
#define BOARD_ID "uno-1"
const uint8_t PRESSURE_PIN = A0;
const uint8_t FLOW_PIN = A1;
const uint8_t VALVE_PIN = 7;  // High closes the valve. The boot loader leaves this pin alone, unlike pin 13.

// Both sensors rest at half the supply. These are their readings at the supply and, negated, at ground.
const float PRESSURE_AT_SUPPLY = 2500;  // Pa, for an NXP MPXV7002: Vout = Vs * (0.2 * kPa + 0.5).
const float FLOW_AT_SUPPLY = 2.5;       // L/s, inspiration positive.
// The ranges in which they are linear, in Pa and L/s. The host raises an alarm beyond them.
#define PRESSURE_RANGE "2000"
#define FLOW_RANGE "2"

#define RATE 500  // Hz. Its frames take two thirds of the line's capacity.
const long BAUD = 115200;
const uint8_t SAMPLES_IN_FRAME = 2;
const uint16_t LONGEST_CLOSURE_MS = 2000;

#define TEXT_OF(value) #value
#define TEXT(value) TEXT_OF(value)
const char HELLO[] = "lungbench=1\nid=" BOARD_ID "\nrate=" TEXT(RATE) "\nvalve=1\n"
                     "channel=pressure:Pa:" PRESSURE_RANGE "\nchannel=flow:L/s:" FLOW_RANGE "\n";

const uint8_t MARK[] = {0xA5, 0x5A};
const uint8_t HEAD_BYTES = 6;
const uint8_t CHECKSUM_BYTES = 4;
const uint8_t LONGEST_COMMAND = 2;           // Bytes of payload. This board has no ventilator, so it needs no more.
const uint32_t CRC_POLYNOMIAL = 0xEDB88320;  // CRC-32 as in zlib, with its bits reversed.
const uint8_t FLAG_SHUT = 1;

// The payload of a data frame. The processor is little-endian and has no padding, as the protocol wants it.
struct Data {
  uint32_t first;
  uint8_t flags;
  float values[SAMPLES_IN_FRAME][2];
};

// The timer's interrupt shares these with the loop.
volatile uint32_t ticks;
volatile uint16_t ticksUntilOpen;

uint32_t sampledTick;
bool streaming;
Data data;
uint8_t samplesInData;
uint8_t framesSent;
int lastSequence = -1;
uint8_t received[HEAD_BYTES + LONGEST_COMMAND + CHECKSUM_BYTES];
uint8_t receivedBytes;

// The valve's time runs here, so it reopens whatever the host and the loop do.
ISR(TIMER1_COMPA_vect) {
  ticks++;
  if (ticksUntilOpen > 0 && --ticksUntilOpen == 0) {
    digitalWrite(VALVE_PIN, LOW);
  }
}

void openValve() {
  ATOMIC_BLOCK(ATOMIC_RESTORESTATE) {
    ticksUntilOpen = 0;
    digitalWrite(VALVE_PIN, LOW);
  }
}

void closeValve(uint16_t milliseconds) {
  uint16_t length = (uint32_t)min(milliseconds, LONGEST_CLOSURE_MS) * RATE / 1000;
  ATOMIC_BLOCK(ATOMIC_RESTORESTATE) {
    if (ticksUntilOpen == 0 && length > 0) {
      ticksUntilOpen = length;
      digitalWrite(VALVE_PIN, HIGH);
    }
  }
}

// Continues a checksum over some bytes. It begins with 0.
uint32_t checksum(uint32_t sum, const uint8_t *bytes, uint8_t count) {
  sum = ~sum;
  while (count-- > 0) {
    sum ^= *bytes++;
    for (uint8_t bit = 0; bit < 8; bit++) {
      sum = sum & 1 ? sum >> 1 ^ CRC_POLYNOMIAL : sum >> 1;
    }
  }
  return ~sum;
}

void send(char type, const void *payload, uint8_t length) {
  const uint8_t head[HEAD_BYTES] = {MARK[0], MARK[1], (uint8_t)type, framesSent++, length, 0};
  uint32_t sum = checksum(0, head + sizeof MARK, HEAD_BYTES - sizeof MARK);
  sum = checksum(sum, (const uint8_t *)payload, length);
  Serial.write(head, HEAD_BYTES);
  Serial.write((const uint8_t *)payload, length);
  Serial.write((const uint8_t *)&sum, CHECKSUM_BYTES);
}

// Samples that find the line busy are dropped, and the host sees that from their numbers.
void sendData() {
  uint8_t length = offsetof(Data, values) + samplesInData * sizeof data.values[0];
  if (samplesInData > 0 && Serial.availableForWrite() >= HEAD_BYTES + length + CHECKSUM_BYTES) {
    send('D', &data, length);
  }
  samplesInData = 0;
}

// Takes the sum of two readings of the converter, which has 1024 steps and rounds down.
float inUnits(int sum, float atSupply) { return (sum + 1 - 1024) * (atSupply / 1024); }

void sample(uint32_t tick) {
  uint8_t flags = digitalRead(VALVE_PIN) == HIGH ? FLAG_SHUT : 0;
  // In this order, the mean of each channel belongs to the same moment.
  int pressure = analogRead(PRESSURE_PIN);
  int flow = analogRead(FLOW_PIN);
  flow += analogRead(FLOW_PIN);
  pressure += analogRead(PRESSURE_PIN);

  if (flags != data.flags || tick != data.first + samplesInData) {
    sendData();
  }
  if (samplesInData == 0) {
    data.first = tick;
    data.flags = flags;
  }
  data.values[samplesInData][0] = inUnits(pressure, PRESSURE_AT_SUPPLY);
  data.values[samplesInData][1] = inUnits(flow, FLOW_AT_SUPPLY);
  if (++samplesInData == SAMPLES_IN_FRAME) {
    sendData();
  }
}

void obey(char type, uint8_t sequence, const uint8_t *payload, uint8_t length) {
  bool repeated = sequence == lastSequence;
  lastSequence = sequence;
  if (type == 'C' && !repeated && length == sizeof(uint16_t)) {
    closeValve(word(payload[1], payload[0]));
  } else if (type == 'O') {
    openValve();
  } else if (type == 'X') {
    openValve();
    streaming = false;
  } else if (type == 'S') {
    openValve();
    send('H', HELLO, sizeof HELLO - 1);
    Serial.flush();
    samplesInData = 0;
    streaming = true;
  }
}

void discardReceived(uint8_t count) {
  receivedBytes -= count;
  memmove(received, received + count, receivedBytes);
}

// After damage, the next mark is looked for from the second byte on.
void receive(uint8_t next) {
  received[receivedBytes++] = next;
  while (receivedBytes >= HEAD_BYTES) {
    uint16_t length = word(received[5], received[4]);
    if (memcmp(received, MARK, sizeof MARK) != 0 || length > LONGEST_COMMAND) {
      discardReceived(1);
      continue;
    }
    uint8_t end = HEAD_BYTES + length;
    if (receivedBytes < end + CHECKSUM_BYTES) {
      return;
    }
    uint32_t sum = checksum(0, received + sizeof MARK, end - sizeof MARK);
    bool whole = memcmp(&sum, received + end, CHECKSUM_BYTES) == 0;
    if (whole) {
      obey(received[2], received[3], received + HEAD_BYTES, length);
    }
    discardReceived(whole ? end + CHECKSUM_BYTES : 1);
  }
}

void setup() {
  pinMode(VALVE_PIN, OUTPUT);
  openValve();
  wdt_enable(WDTO_120MS);
  Serial.begin(BAUD);

  // Timer 1 counts an eighth of the clock, and starts again at each sample.
  TCCR1A = 0;
  TCCR1B = _BV(WGM12) | _BV(CS11);
  OCR1A = F_CPU / 8 / RATE - 1;
  TIMSK1 = _BV(OCIE1A);
  set_sleep_mode(SLEEP_MODE_IDLE);
}

void loop() {
  while (Serial.available() > 0) {
    receive(Serial.read());
  }

  noInterrupts();
  uint32_t tick = ticks;
  if (tick == sampledTick) {
    // The instruction after interrupts() still runs before any interrupt, so none is slept through.
    sleep_enable();
    interrupts();
    sleep_cpu();
    sleep_disable();
    return;
  }
  interrupts();

  // The watchdog is fed only while both the timer and this loop run. Its reset opens the valve.
  wdt_reset();
  sampledTick = tick;
  if (streaming) {
    sample(tick);
  }
}
