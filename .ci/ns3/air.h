// ns-3's 802.15.4 PHY, with no MAC. The radio is that of `--radio 802.15.4`, but the noise and the
// errors are ns-3's own.

#pragma once

#include <ns3/constant-position-mobility-model.h>
#include <ns3/core-module.h>
#include <ns3/lr-wpan-error-model.h>
#include <ns3/lr-wpan-phy.h>
#include <ns3/packet.h>
#include <ns3/propagation-module.h>
#include <ns3/single-model-spectrum-channel.h>

using namespace ns3;

constexpr uint32_t PACKET_BYTES = 50;

inline Ptr<SpectrumChannel> MakeAir(bool fades) {
  auto loss = CreateObject<LogDistancePropagationLossModel>();
  loss->SetPathLossExponent(3);
  loss->SetReference(1, 40);
  if (fades) {
    auto rayleigh = CreateObject<NakagamiPropagationLossModel>();
    for (const char* shape : {"m0", "m1", "m2"}) {
      rayleigh->SetAttribute(shape, DoubleValue(1));
    }
    loss->SetNext(rayleigh);
  }
  auto air = CreateObject<SingleModelSpectrumChannel>();
  air->AddPropagationLossModel(loss);
  air->SetPropagationDelayModel(CreateObject<ConstantSpeedPropagationDelayModel>());
  return air;
}

inline Ptr<LrWpanPhy> MakePhy(Ptr<SpectrumChannel> air, Vector position, PdDataIndicationCallback receive) {
  auto place = CreateObject<ConstantPositionMobilityModel>();
  place->SetPosition(position);
  auto phy = CreateObject<LrWpanPhy>();
  phy->SetMobility(place);
  phy->SetChannel(air);
  phy->SetErrorModel(CreateObject<LrWpanErrorModel>());
  phy->SetPdDataIndicationCallback(receive);
  air->AddRx(phy);
  return phy;
}

// `channel` counts from 0.
inline void Tune(Ptr<LrWpanPhy> phy, uint32_t channel) {
  LrWpanPhyPibAttributes tuning;
  tuning.phyCurrentChannel = 11 + channel;
  phy->PlmeSetAttributeRequest(phyCurrentChannel, &tuning);
}
