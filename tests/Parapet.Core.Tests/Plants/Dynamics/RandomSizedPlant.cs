using CsCheck;

namespace Parapet.Core.Tests.Plants.Dynamics;

/// <summary>A separator that lets its liquid down, or pumps it up, to a second one. Its sizes and trips vary.</summary>
internal static class RandomSizedPlant
{
    public static Gen<string> Yaml { get; } =
        Gen.Select(Gen.Int[5, 40], Gen.Int[5, 40], Gen.Int[2, 10], Gen.Int[30, 70], Gen.Bool, Gen.Bool, Gen.Bool)
            .Select(Write);

    private static string Write(
        int first,
        int second,
        int flow,
        int opening,
        bool isPumped,
        bool tripsFeed,
        bool hasRelief
    )
    {
        var transfer = isPumped
            ? $$"""
                S1: {from: D1.bottoms, to: P1.inlet, liquid_flow: {{flow}} kg/s}
                    L1: {from: P1.outlet, to: D2.feed, items: [NRV1, LV1], liquid_flow: {{flow}} kg/s}
                """
            : $$"""L1: {from: D1.bottoms, to: D2.feed, items: [NRV1, LV1], liquid_flow: {{flow}} kg/s}""";
        const string pump = "P1: {type: pump, head: 200 m, shut_off_head: 250 m}";
        const string trip =
            "LSH1: {type: trip, against: D1 level high, closes: XV1, set_point: 80%, response_time: 5 s}";
        const string relief =
            "RV2: {type: relief, against: D2 pressure high, set_point: 34 barg, orifice_area: 1800 mm2}";
        var pressure = isPumped ? 30 : 8;
        return $$$"""
            plant:
              fluids:
                oil: {liquid: {density: 800 kg/m3, heat_capacity: 2 kJ/kg/K}, gas: {molar_mass: 20 kg/kmol, k: 1.3}}
              units:
                D1: {type: separator, pressure: 20 barg, temperature: 300 K, volume: {{{first}}} m3, level: 50%}
                D2: {type: separator, pressure: {{{pressure}}} barg, temperature: 300 K,
                      volume: {{{second}}} m3, level: 40%}
                {{{(isPumped ? pump : "")}}}
              lines:
                F1: {to: D1.feed, items: [XV1], liquid_flow: {{{flow}}} kg/s, gas_flow: 2 kg/s, pressure: 26 barg}
                G1: {from: D1.tops, items: [PV1], gas_flow: 2 kg/s, pressure: 15 barg}
                {{{transfer}}}
                F2: {to: D2.feed, phase: gas, gas_flow: 0.5 kg/s, pressure: 45 barg}
                G2: {from: D2.tops, items: [PV2], gas_flow: 0.5 kg/s, pressure: 4 barg}
                L2: {from: D2.bottoms, items: [LV2], liquid_flow: {{{flow}}} kg/s, pressure: 2 barg}
              items:
                XV1: {type: trip-valve, stroke_time: 5 s}
                NRV1: {type: check-valve}
                PV1: {type: control-valve, opening: {{{opening}}}%}
                PV2: {type: control-valve, opening: 50%}
                LV1: {type: control-valve, cv: {{{flow * 6}}}}
                LV2: {type: control-valve, opening: {{{opening}}}%}
              loops:
                PC1: {type: control, holds: D1 pressure, valve: PV1}
                PC2: {type: control, holds: D2 pressure, valve: PV2}
                LC1: {type: control, holds: D1 level, valve: LV1}
                LC2: {type: control, holds: D2 level, valve: LV2}
                {{{(tripsFeed ? trip : "")}}}
                {{{(hasRelief ? relief : "")}}}
              boundary: [F1 liquid flow none]
              hazards:
                first-full: {event: D1 level high}
                first-empty: {event: D1 level low}
                second-full: {event: D2 level high}
                second-empty: {event: D2 level low}
                second-burst: {event: D2 pressure high, limit: 38 barg}
            """;
    }
}
