"""What students might answer with the first parameters: worked by hand, or with a usual slip."""

# Each check of these lessons plans a catalog many times, so only --full tries these answers.
SLOW_TO_CHECK = {"15"}

RIGHT = {
    "00": ["check1(8.7)", 'check2("Double")', "check3(24)"],
    "01": ["check1(5.64)", "check2(84.23)", "check2(0.84)", "check3(94.89)"],
    "02": ["check1(13)", "check2(-0.173)", "check2(-0.17)", "check3(Policy.echelon(22, 22))"],
    "03": ['check1("longer")', "check2(861)", "check3(9)"],
    "04": ["check1(27.4)", "check1(0.274)", "check2(Method.TWO_STAGE)", "check3(0.155)"],
    "05": ["check1(19)", "check2(4.7589 + 9 * 0.26)", "check3(15)"],
    "06": ["check1(3)", "check2(3)", "check3(1.2)"],
    "07": ["check1(0.75)", "check2(3)", 'check3("bike")'],
    "08": [
        "check1(11405)",
        "check2(1.49)",
        "check3(Policy.local(105, 19, 16))",
        "check3(Policy.local(106, 19, 16))",
    ],
    "09": ["check1(20.5)", "check2(69)", "check3(Policy.local(132, 88))"],
    "10": ["check1(94.55)", "check2(0.35)", "check3(16.8)"],
    "11": ["check1(71.2)", "check2(1.9)"],
    "12": ["check1(200)", "check2(95)", "check3(14)", "check3(16)", "check3(18)"],
    "13": ["check1(12.9)", "check2(5.82)", 'check3("supplier")'],
    "14": ["check1(118)", "check2(35)", "check3(2.4 * 0.34 / (0.34 - 0.15))"],
    "15": [
        """check1(Network.of("Warehouse", 28, 7).store("Station", "Warehouse", 3, 10)
            .store("Market", "Warehouse", 2, 10).store("Harbour", "Warehouse", 1, 10)
            .withReviewInterval("Station", 7).withReviewInterval("Market", 7)
            .withReviewInterval("Harbour", 7).withBatch("Warehouse", 12))""",
        """check2(Stockline.solveForBudget(Stockline.solve(sites, ServiceTarget.fillRate(0.8),
            export.withCarryingRate(0.25)).catalog().withFloor(0.7), 30))""",
    ],
    "16": ['check1("jump")', "check2(1.7)"],
}

# The sections "As code" must agree with the library off their own example too.
PONI = "(c, r) -> ServiceTarget.poni(0.7 + 0.29 * r.nextDouble())"
RIGHT["02"] += [
    """Check.rule((c, t) -> lineSearch(c, t.level()), (c, t) -> Stockline.solve(c, t).policy(),
        Check.chains(2, 2), (c, r) -> ServiceTarget.fillRate(0.5 + 0.49 * r.nextDouble()))"""
]
RIGHT["03"] += [
    f"""Check.rule((c, t) -> enumerate(c, t),
        (c, t) -> Stockline.solve(c, t, Method.ENUMERATION).policy(), Check.chains(2, 3), {PONI})"""
]
RIGHT["04"] += [
    f"""Check.rule((c, t) -> majorization(c, t), (c, t) ->
        Stockline.solve(c, t, Method.MAJORIZATION).policy(), Check.chains(1, 5), {PONI})"""
]
RIGHT["05"] += [
    """Check.rule((c, b) -> clarkScarf(c, b), (c, b) -> Stockline.solveBackorderCost(c, b).policy(),
        Check.chains(1, 6), (c, r) -> 1 + 50 * r.nextDouble())"""
]
RIGHT["06"] += [
    """Check.function((c, w) -> fillRateWithin(c, Policy.local(3, 0, 2), w),
        (c, w) -> Stockline.evaluate(c, Policy.local(3, 0, 2)).fillRateWithin(w),
        Check.chains(3, 3), (c, r) -> r.nextInt(12) / 4.0)"""
]

# Each with some words of what the check should say about it.
WRONG = {
    "00": {"check1(21)": "whole level", 'check2("stay")': "chance", "check3(28)": "less would do"},
    "01": {
        "check1(6.76)": "just before",
        "check2(76.56)": "too low",
        "check3(97.86)": "PONI",
        "check4((c, s) -> Stockline.evaluate(c, s).expectedBackorders())": "The right answer is",
        "check4((c, s) -> s.localLevels().get(c.size()))": "throws ArrayIndexOutOfBounds",
    },
    "02": {
        "check1(0)": "too low",
        "check2(0.173)": "sign",
        "check3(Policy.local(7, 15))": "dear",
        "check2(-0.15)": "not far enough below zero",
        "check4((c, money) -> 0.9)": "gives 0.9",
    },
    "03": {
        'check1("moved")': "a least total stock of 39",
        "check2(780)": "dividers",
        "check3(10)": "too high",
        "check4((c, t) -> Stockline.enumerationSearch(c, t).evaluated())": "lowest total",
    },
    "04": {
        "check1(21.5)": "dearer cost",
        "check1(0.67)": "0.67 is too low",
        "check4((c, t) -> majorization(c, t))": "(cost ",
        "check2(Method.MAJORIZATION)": "another gives",
        "check3(0.31)": "stockrooms",
    },
    "05": {
        "check1(18)": "too low",
        "check2(4.76)": "backorders",
        "check3(9)": "lead times",
        "check4((c, t) -> clarkScarf(c, 9))": "fill rate",
    },
    "06": {
        "check1(4)": "customer's end",
        "check2(2)": "lower",
        "check3(6.01)": "whole day",
        "check4((c, both) -> Stockline.solve(c, both.get(0)).policy())": "within a window",
    },
    "07": {"check1(1.25)": "gap", "check2(3.5)": "too high", 'check3("Frame")': "shorter"},
    "08": {
        "check1(13294)": "optimum",
        "check2(0.397)": "only the shelves",
        "check3(Policy.local(96, 17, 15))": "short of 99%",
    },
    "09": {"check1(8)": "variance", "check2(50)": "units", "check3(Policy.local(93))": "each"},
    "10": {"check1(94.8)": "Weight", "check2(35)": "hundredth", "check3(8.4)": "one change"},
    "11": {"check1(51.4)": "too low", "check2(8.2)": "too high", "check3(95)": "delivers 98.8%"},
    "12": {
        "check1(235)": "whole pallets",
        "check2(84.5)": "half a lot",
        "check3(7)": "costs",
        "check4((c, q) -> 0.95)": "gives 0.95",
    },
    "13": {"check1(15.58)": "share", "check2(11.64)": "deviation", 'check3("roads")': "pooled"},
    "14": {"check1(148)": "relative cost", "check2(20)": "position", "check3(2.4)": "too low"},
    "15": {
        'check1(sites.withReviewInterval("Market", 0))': "review interval of Market",
        "check2(planFor(sites, 28))": "buys a better fill rate",
        "check2(planFor(sites, 31))": "the budget leaves 30.00",
        "check2(Stockline.solveForBudget(catalogWith(Set.of()), 30))": "below the floor",
        "check3(asItIs, orders)": "with no offer, but another choice serves better",
        'check3(planFor(networkWith(Set.of("vans")), 30), orders)': "fees come out",
        "check3(decision, Stockline.orders(asItIs, stock))": "belong to another",
    },
    "16": {
        'check1("affine")': "a mean penalty of",
        "check2(-1.72)": "sign",
        "check3(p -> eachAlone(p))": "misses the target",
        "check3(p -> bestLean(p))": "MH's is 1.12%",
    },
}
