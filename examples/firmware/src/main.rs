//! Twenty nodes color themselves with [`Adaptive`], each through its own [`SlotDriver`], on one
//! Cortex-M0. It exits with 0 if the coloring is valid.
#![no_std]
#![no_main]

mod air;

use core::array::from_fn;

use cortex_m_semihosting::{debug, hprintln};
use embedded_alloc::LlffHeap;
use sinrcolor_protocol::{Adaptive, NodeId, RandomSource, SlotDriver, Slots, Start};

use crate::air::{NODES, Radio, are_neighbors};

const SLOTS: Slots = 5000;
const ROOM_FOR_NEIGHBORS: usize = 8;

static PROTOCOL: Adaptive = Adaptive::new();

#[global_allocator]
static HEAP: LlffHeap = LlffHeap::empty();

type Driver = SlotDriver<'static, Adaptive, ROOM_FOR_NEIGHBORS>;

/// A real node seeds such a generator from its radio's noise.
struct Xorshift(u32);

impl RandomSource for Xorshift {
    fn next_u32(&mut self) -> u32 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 17;
        self.0 ^= self.0 << 5;
        self.0
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    // SAFETY: this runs once, before anything is allocated.
    unsafe {
        embedded_alloc::init!(HEAP, 2048);
    }
    let (mut random, mut radios) = (Xorshift(1), from_fn(|_| Radio::default()));
    let mut drivers: [Driver; NODES] = from_fn(|node| {
        let wakes = random.pick(1000).into();
        Driver::new(&PROTOCOL, Start::new(NodeId(node as u32)), wakes)
    });

    let (mut alarms, mut wake_ups) = ([Some(0); NODES], 0);
    for slot in 0..SLOTS {
        for ((driver, radio), alarm) in drivers.iter_mut().zip(&mut radios).zip(&mut alarms) {
            if *alarm == Some(slot) || radio.has_received {
                *alarm = driver.start_slot(slot, radio, &mut random);
                wake_ups += 1;
            }
        }
        air::end_slot(&mut radios, random.pick(10) == 0);
    }
    exit(report(&drivers, wake_ups))
}

/// Whether the coloring is valid, with no color above its node's degree.
fn report(drivers: &[Driver; NODES], wake_ups: usize) -> bool {
    let color = |node: usize| drivers[node].status().color;
    let mut faults = 0;
    for node in 0..NODES {
        let neighbors = || (0..NODES).filter(move |&other| are_neighbors(node, other));
        let fits = color(node).is_some_and(|color| color.0 as usize <= neighbors().count());
        faults += usize::from(!fits || neighbors().any(|other| color(other) == color(node)));
        color(node).inspect(|color| hprintln!("node {}: color {}", node, color.0));
    }
    let garbage: u32 = drivers.iter().map(|driver| driver.dropped().garbage).sum();
    hprintln!("{} damaged packets were dropped", garbage);
    hprintln!(
        "a node was woken in {} of {} slots, on average",
        wake_ups / NODES,
        SLOTS as u32
    );
    hprintln!(
        "RAM: {} bytes for each driver, and {} on the heap in all",
        size_of::<Driver>(),
        HEAP.used()
    );
    hprintln!("{} nodes are at fault", faults);
    faults == 0
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    hprintln!("panic");
    exit(false)
}

fn exit(is_success: bool) -> ! {
    debug::exit(if is_success {
        debug::EXIT_SUCCESS
    } else {
        debug::EXIT_FAILURE
    });
    loop {
        cortex_m::asm::wfi();
    }
}
