// The checks of lesson 13. They read the lesson's variables, so they follow its parameters.

Check check1(Number answer) {
    var one = best.evaluation().stages().get(1);
    return Check.number(answer, one.localLevel() - one.onHand() + one.backorders()).withHint(
        "Both the warehouse's backorders and the demand are those of all the shops together. "
            + "Take one shop's share of each.");
}

Check check2(Number answer) {
    return Check.of(answer, given -> {
        var busier = best.network();
        for (var name : busier.stores())
            busier = busier.withDemand(name, Demand.poisson(4 * demandRate / shops));
        double right = Stockline.pooling(busier, target).withoutWarehouseStock().holdingCost();
        return Check.number(given, right, right / 10);
    }).withHint("Start from the row with nothing at the warehouse. Safety stock follows the "
        + "standard deviation of demand. How does that grow with the number of customers?");
}

Check check3(String answer) {
    double delay = warehouse.leadTime() / 2;
    var roads = best.network();
    for (var name : roads.stores()) roads = roads.withLeadTime(name, shop.leadTime() + delay);
    var futures = new TreeMap<>(Map.of(
        "supplier", best.network().withLeadTime(warehouse.name(), warehouse.leadTime() + delay),
        "roads", roads,
        "merger", split(1)));
    return Check.highest(answer, futures.keySet(), "a saving", name -> {
        var network = futures.get(name);
        if (network.stores().size() > 1) {
            var plans = Stockline.pooling(network, target);
            return plans.withoutWarehouseStock().holdingCost() - plans.optimum().holdingCost();
        }
        // Pooling refuses a single shop. With an empty warehouse, it waits for both lead times.
        var direct = SerialChain.of(Demand.poisson(demandRate))
            .stage(shop.name(), warehouse.leadTime() + shop.leadTime(), shop.holdingCost());
        return Stockline.solve(direct, target).holdingCost()
            - Stockline.solve(network, target).holdingCost();
    }).withHint("That is what the warehouse's stock saves. Until which moment can a unit "
        + "still go to whichever shop needs it? So the risk of which lead time is pooled?");
}
