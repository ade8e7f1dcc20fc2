// Sends a TDMA frame over ns-3's 802.15.4 PHY, with no MAC, and counts what the neighbors receive.
//
//   judge RANGE_M FRAMES none|rayleigh < nodes
//
// Each input line is a node: x, y, slot and channel. It prints the packets delivered and the packets due.

#include <cstring>
#include <iostream>
#include <vector>

#include "air.h"

namespace {

struct Mote {
  Vector position;
  uint32_t slot;
  uint32_t channel;
  Ptr<LrWpanPhy> phy;
};

std::vector<Mote> motes;
double range_m;
uint64_t delivered;

bool AreNeighbors(uint32_t a, uint32_t b) {
  return a != b && CalculateDistance(motes[a].position, motes[b].position) <= range_m;
}

void Receive(uint32_t receiver, uint32_t, Ptr<Packet> packet, uint8_t) {
  uint32_t sender;
  packet->CopyData(reinterpret_cast<uint8_t*>(&sender), sizeof sender);
  delivered += AreNeighbors(sender, receiver);
}

void Send(uint32_t sender) {
  uint8_t bytes[PACKET_BYTES] = {};
  std::memcpy(bytes, &sender, sizeof sender);
  motes[sender].phy->PdDataRequest(PACKET_BYTES, Create<Packet>(bytes, PACKET_BYTES));
}

// A node takes its own channel if it sends, and otherwise that of a neighbor that does.
void StartSlot(uint32_t slot) {
  for (uint32_t node = 0; node < motes.size(); node++) {
    const bool sends = motes[node].slot == slot;
    uint32_t channel = motes[node].channel;
    for (uint32_t other = 0; other < motes.size() && !sends; other++) {
      if (motes[other].slot == slot && AreNeighbors(node, other)) {
        channel = motes[other].channel;
      }
    }
    Tune(motes[node].phy, channel);
    motes[node].phy->PlmeSetTRXStateRequest(sends ? IEEE_802_15_4_PHY_TX_ON : IEEE_802_15_4_PHY_RX_ON);
    if (sends) {
      Simulator::Schedule(MilliSeconds(2), &Send, node);
    }
  }
}

}  // namespace

int main(int argc, char** argv) {
  const std::string fading = argc == 4 ? argv[3] : "";
  if (fading != "none" && fading != "rayleigh") {
    std::cerr << "usage: judge RANGE_M FRAMES none|rayleigh < nodes\n";
    return 2;
  }
  range_m = std::stod(argv[1]);
  const uint64_t frames = std::stoul(argv[2]);
  const auto air = MakeAir(fading == "rayleigh");

  uint32_t length = 0;
  for (Mote mote; std::cin >> mote.position.x >> mote.position.y >> mote.slot >> mote.channel;) {
    mote.phy = MakePhy(air, mote.position, MakeBoundCallback(&Receive, uint32_t(motes.size())));
    motes.push_back(mote);
    length = std::max(length, mote.slot + 1);
  }

  for (uint64_t slot = 0; slot < frames * length; slot++) {
    Simulator::Schedule(MilliSeconds(10 * slot), &StartSlot, slot % length);
  }
  Simulator::Run();

  uint64_t links = 0;
  for (uint32_t a = 0; a < motes.size(); a++) {
    for (uint32_t b = 0; b < motes.size(); b++) {
      links += AreNeighbors(a, b);
    }
  }
  std::cout << delivered << " " << links * frames << "\n";
  Simulator::Destroy();
}
