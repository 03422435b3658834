"""Other parameters for each lesson: a whole second set, and a small change to each one."""

THREE = """var chain = SerialChain.of(Demand.poisson(7)).withUnits(Units.of("week", "USD"))
    .stage("Mine", 1.5, 0.1).stage("Hub", 0.4, 0.3).stage("Kiosk", 0.3, 2);"""
FIVE = """var chain = SerialChain.of(Demand.ofMeanAndVariance(3, 5))
    .stage("A", 1, 0.1).stage("B", 0.5, 0.2).stage("C", 1, 0.2).stage("D", 1, 0.9)
    .stage("E", 0.5, 1);"""
ONE = 'var chain = SerialChain.of(Demand.poisson(40)).stage("Kiosk", 2, 3);'
TARGET = "var target = ServiceTarget.fillRate(0.875);"

# Other names, rates, targets and numbers of stages.
OTHER_PARAMETERS = {
    "00": f"{FIVE}\n{TARGET}",
    "01": """var chain = SerialChain.of(Demand.poisson(30))
        .stage("Hub", 1, 1).stage("Kiosk", 0.2, 3);
        var policy = Policy.local(33, 5);""",
    "02": f"""var demand = Demand.poisson(5);
        var plant = new Stage("Hub", 2, 0.2);
        var store = new Stage("Kiosk", 0.4, 3);
        {TARGET}""",
    "03": f"{THREE}\n{TARGET}",
    "04": f"{FIVE}\n{TARGET}",
    "05": f"{THREE}\ndouble beta = 0.97;",
    "06": f"{ONE}\n{TARGET}\ndouble window = 0.1;",
    "07": f"""var bike = Assembly.of(Demand.poisson(9), "Lamp", 0.2, 9)
        .component("Base", "Lamp", 1, 2).component("Cast", "Base", 2, 1)
        .component("Bulb", "Lamp", 2.5, 0.5, 3);
        {TARGET}""",
    "08": f"""var units = Units.of("week", "CHF");
        var chain = SerialChain.of(Demand.poisson(60)).withUnits(units)
            .stage("Hub", 2, units.holdingCost(40, 0.3)).stage("Kiosk", units.days(2), 0.5);
        var today = Policy.local(130, 20);
        {TARGET}""",
    "09": f"""var salesFile = Path.of("data/orders.csv");
        var chain = SerialChain.of().stage("Mine", 5, 1).stage("Hub", 2, 2).stage("Kiosk", 1, 4);
        {TARGET}""",
    "10": f"{THREE}\n{TARGET}",
    "11": f"""var sales = Stockline.readTotals(Path.of("data/growing-sales.csv"));
        var lastKnown = LocalDate.of(2022, 9, 4);
        var chain = SerialChain.of().stage("Mine", 1, 1).stage("Mill", 2.5, 2).stage("Kiosk", 1, 4);
        {TARGET}""",
    "12": f"""var ideal = SerialChain.of(Demand.ofMeanAndVariance(6, 20))
        .stage("Mine", 4, 0.1).stage("Kiosk", 1.5, 0.4);
        {TARGET}
        int pallet = 12; double interval = 2, lateness = 0.4, costPerOrder = 60;""",
    "13": f"""var warehouse = new Stage("Hub", 3, 0.2);
        var shop = new Stage("Kiosk", 0.5, 0.7);
        double demandRate = 9; int shops = 3;
        {TARGET}
        var sheet = Stockline.readNetwork(Table.read().csv(
            "site,supplier,lead_time (weeks),holding_cost,demand\\n"
            + "Depot,,3,1,\\nPier,DEPOT,1,2,7\\nMall,Depot,0.5,3,2", "Sites"));""",
    "14": f"""var export = Stockline.readOrderLines(Path.of("data/bike-parts.csv"))
            .between(LocalDate.of(2025, 1, 6), LocalDate.of(2025, 5, 4));
        var prices = Stockline.readPrices(Table.read().csv(
            "item,we pay\\nINNER TUBE,3\\nTyre,20\\nBell,4", "Prices"));
        var stock = Stockline.readStock(Table.read().csv("item,site,on_hand,on_order,owed\\n"
            + "Inner tube,Depot,3,10,0\\nInner tube,Kiosk,8,0,0", "Stock"));
        var chain = SerialChain.of().stage("Depot", 7, 1).stage("Kiosk", 1, 3);
        {TARGET}
        double carryingRate = 0.4, budget = 1.5, floor = 0.3; int box = 2;""",
    "15": """var export = Stockline.readOrderLines(Path.of("data/coffee-gear.csv"))
            .between(LocalDate.of(2026, 1, 5), LocalDate.of(2026, 4, 26));
        var stock = Stockline.readStock(Path.of("data/coffee-stock.csv"));
        var roadDays = new TreeMap<>(Map.of("Harbour", 4.0, "Market", 0.5, "Station", 1.0));
        double seaDays = 40, airDays = 3, truckEvery = 2; int carton = 3;
        double carryingRate = 0.3, warehouseCost = 0.9, budget = 31, floor = 0.5;
        var fees = new TreeMap<>(Map.of("air", 2.0, "singles", 5.0, "vans", 6.0));""",
    "16": "int stages = 3; var lengths = List.of(1, 5); var lumpiness = List.of(3);",
}

LOWER_TARGET = ("fillRate(0.95)", "fillRate(0.9)")

# For each variable of a lesson's parameters, a piece of its declaration and what replaces it.
CHANGES = {
    "00": {"chain": ('"Plant", 0.5', '"Mill", 0.75'), "target": LOWER_TARGET},
    "01": {"chain": ('"Store", 1,', '"Kiosk", 1.5,'), "policy": ("8, 4, 8", "9, 4, 11")},
    "02": {
        "demand": ("poisson(16)", "poisson(12)"),
        "plant": ('"Plant", 0.5', '"Plant", 1.5'),
        "store": ("0.5, 1.0", "0.25, 2.0"),
        "target": ("0.90", "0.96"),
    },
    "03": {"chain": ("poisson(32)", "poisson(20)"), "target": ("poni(0.90)", "poni(0.8)")},
    "04": {"chain": ("poisson(16)", "poisson(9)"), "target": ("0.975", "0.9")},
    "05": {"chain": ("poisson(16)", "poisson(9)"), "beta": ("0.90", "0.96")},
    "06": {
        "chain": ('"Plant", 4', '"Mill", 3'),
        "target": LOWER_TARGET,
        "window": ("= 2;", "= 1;"),
    },
    "07": {"bike": ('"Motor", "Bike", 1', '"Wheel", "Bike", 2'), "target": LOWER_TARGET},
    "08": {
        "units": ('"year", "€"', '"year", "CHF"'),
        "chain": ('"Port", units.days(28)', '"Quay", units.days(20)'),
        "today": ("100, 20, 12", "80, 20, 14"),
        "target": LOWER_TARGET,
    },
    "09": {
        "salesFile": ("export.csv", "orders.csv"),
        "chain": ('"Branch", 3', '"Kiosk", 2'),
        "target": LOWER_TARGET,
    },
    "10": {"chain": ("poisson(16)", "poisson(9)"), "target": LOWER_TARGET},
    "11": {
        "sales": ('.csv"))', '.csv")).between(LocalDate.of(2022, 6, 6), LocalDate.of(2024, 9, 1))'),
        "lastKnown": ("2023, 12, 31", "2023, 9, 3"),
        "chain": ('"Hub", 3', '"Mill", 2'),
        "target": LOWER_TARGET,
    },
    "12": {
        "ideal": ('"Plant", 10', '"Mill", 6'),
        "target": LOWER_TARGET,
        "pallet": ("= 100;", "= 400;"),
        "interval": ("= 7;", "= 4;"),
        "lateness": ("= 1;", "= 0.5;"),
        "costPerOrder": ("= 25;", "= 40;"),
    },
    "13": {
        "warehouse": ('"Warehouse", 30', '"Hub", 10'),
        "shop": ('"Shop", 2', '"Kiosk", 1'),
        "demandRate": ("= 24;", "= 12;"),
        "shops": ("= 4;", "= 3;"),
        "target": LOWER_TARGET,
        "sheet": ('network.csv"))', 'network.csv")).withLeadTime("Hamburg", 20)'),
    },
    "14": {
        "export": (
            'parts.csv"))',
            'parts.csv")).between(LocalDate.of(2025, 1, 6), LocalDate.of(2025, 5, 4))',
        ),
        "prices": (
            'prices.csv"))',
            'prices.csv"), FileOptions.defaults().withRows("Product", "Inner tube", "Tyre"))',
        ),
        "stock": (
            'Path.of("data/bike-stock.csv")',
            'Table.read().csv("item,site,on_hand\\nInner tube,Hub,3\\nInner tube,Shop,8", "Stock")',
        ),
        "chain": ('"Hub", 21', '"Hub", 14'),
        "target": LOWER_TARGET,
        "carryingRate": ("= 0.25;", "= 0.2;"),
        "budget": ("= 2;", "= 1.5;"),
        "floor": ("= 0.6;", "= 0.8;"),
        "box": ("= 5;", "= 2;"),
    },
    "15": {
        "export": (
            'gear.csv"))',
            'gear.csv")).between(LocalDate.of(2026, 1, 5), LocalDate.of(2026, 4, 26))',
        ),
        "stock": (
            'Path.of("data/coffee-stock.csv")',
            'Table.read().csv("item,site,on_hand\\nGrinder,Warehouse,3", "Stock")',
        ),
        "roadDays": ('"Harbour", 1.0, ', ""),
        "seaDays": ("= 28,", "= 20,"),
        "airDays": ("= 10,", "= 5,"),
        "truckEvery": ("= 7;", "= 3;"),
        "carton": ("= 12;", "= 6;"),
        "carryingRate": ("= 0.25,", "= 0.2,"),
        "warehouseCost": ("Cost = 0.7", "Cost = 0.8"),
        "budget": ("= 30,", "= 25,"),
        "floor": ("floor = 0.7", "floor = 0.6"),
        "fees": ("8.0", "3.0"),
    },
    "16": {"stages": ("= 4;", "= 3;"), "lengths": ("8, 16", "6"), "lumpiness": ("1, 2, 4", "1, 3")},
}
