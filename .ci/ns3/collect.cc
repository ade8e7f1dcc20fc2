// Runs a collection plan over ns-3's 802.15.4 PHY, with queues, acknowledgments and retries.
//
//   collect FRAMES none|rayleigh < plan
//
// The input has the number of nodes; x, y and 1 for a sink or else 0, for each; and then each cell's
// slot, channel, sender and receiver. Each other node has one packet a frame. For each node it prints
// the frames in which that reached a sink. A last line has the acknowledgments sent and received.

#include <cstring>
#include <deque>
#include <iostream>
#include <set>
#include <utility>
#include <vector>

#include "air.h"

namespace {

constexpr uint32_t ACKNOWLEDGMENT_BYTES = 17;

struct Message {
  uint16_t from;
  uint16_t to;
  uint16_t origin;
};

struct Mote {
  bool is_sink;
  Ptr<LrWpanPhy> phy;
  std::deque<uint16_t> queue;
  std::set<uint16_t> received;
  bool owes_acknowledgment;
  uint64_t delivered;
};

struct Cell {
  uint32_t slot;
  uint32_t channel;
  uint16_t from;
  uint16_t to;
};

std::vector<Mote> motes;
uint64_t acknowledgments_sent;
uint64_t acknowledgments_received;

void Send(Message message, uint32_t length) {
  uint8_t bytes[PACKET_BYTES] = {};
  std::memcpy(bytes, &message, sizeof message);
  motes[message.from].phy->PdDataRequest(length, Create<Packet>(bytes, length));
}

void Receive(uint16_t receiver, uint32_t length, Ptr<Packet> packet, uint8_t) {
  Message message;
  packet->CopyData(reinterpret_cast<uint8_t*>(&message), sizeof message);
  Mote& mote = motes[receiver];
  if (message.to != receiver) {
    return;
  }
  if (length == ACKNOWLEDGMENT_BYTES) {
    acknowledgments_received++;
    mote.queue.pop_front();
    return;
  }
  mote.owes_acknowledgment = true;
  if (mote.received.insert(message.origin).second) {
    mote.queue.push_back(message.origin);
    motes[message.origin].delivered += mote.is_sink;
  }
}

void Turn(uint16_t node, LrWpanPhyEnumeration state) {
  motes[node].phy->PlmeSetTRXStateRequest(state);
}

void Acknowledge(Cell cell) {
  Turn(cell.from, IEEE_802_15_4_PHY_RX_ON);
  Turn(cell.to, IEEE_802_15_4_PHY_TX_ON);
  if (std::exchange(motes[cell.to].owes_acknowledgment, false)) {
    acknowledgments_sent++;
    Simulator::Schedule(MilliSeconds(1), &Send, Message{cell.to, cell.from, 0}, ACKNOWLEDGMENT_BYTES);
  }
}

void StartCell(Cell cell) {
  for (const uint16_t node : {cell.from, cell.to}) {
    Tune(motes[node].phy, cell.channel);
    Turn(node, node == cell.from ? IEEE_802_15_4_PHY_TX_ON : IEEE_802_15_4_PHY_RX_ON);
    Simulator::Schedule(MilliSeconds(9), &Turn, node, IEEE_802_15_4_PHY_FORCE_TRX_OFF);
  }
  const auto& queue = motes[cell.from].queue;
  if (!queue.empty()) {
    Simulator::Schedule(MilliSeconds(2), &Send, Message{cell.from, cell.to, queue.front()}, PACKET_BYTES);
  }
  Simulator::Schedule(MilliSeconds(5), &Acknowledge, cell);
}

}  // namespace

int main(int argc, char** argv) {
  const std::string fading = argc == 3 ? argv[2] : "";
  if (fading != "none" && fading != "rayleigh") {
    std::cerr << "usage: collect FRAMES none|rayleigh < plan\n";
    return 2;
  }
  const auto air = MakeAir(fading == "rayleigh");
  uint16_t count;
  std::cin >> count;
  motes.resize(count);
  for (uint16_t node = 0; node < count; node++) {
    Vector position;
    std::cin >> position.x >> position.y >> motes[node].is_sink;
    motes[node].phy = MakePhy(air, position, MakeBoundCallback(&Receive, node));
  }
  std::vector<Cell> cells;
  for (Cell cell; std::cin >> cell.slot >> cell.channel >> cell.from >> cell.to;) {
    cells.push_back(cell);
  }

  for (uint64_t frames = std::stoul(argv[1]); frames > 0; frames--) {
    for (uint16_t node = 0; node < count; node++) {
      motes[node].queue.assign(motes[node].is_sink ? 0 : 1, node);
      motes[node].received.clear();
    }
    for (const Cell& cell : cells) {
      Simulator::Schedule(MilliSeconds(10 * (cell.slot + 1)), &StartCell, cell);
    }
    Simulator::Run();
  }
  for (const Mote& mote : motes) {
    std::cout << mote.delivered << " ";
  }
  std::cout << "\n" << acknowledgments_sent << " " << acknowledgments_received << "\n";
  Simulator::Destroy();
}
