// The checks of lesson 7. They read the lesson's variables, so they follow its parameters.

SerialChain chainWithMagnet() {
    return Stockline.equivalentChain(
        bike.component("Magnet", part.name(), 1.25, part.holdingCost() / 4));
}

Check check1(Number answer) {
    return Check.number(answer, chainWithMagnet().first().leadTime()).withHint(
        "Find the magnet's total lead time, through the item that it goes into. "
            + "Sort all the items by that. A stage's lead time is the gap to the next release.");
}

Check check2(Number answer) {
    var stages = chainWithMagnet();
    return Check.number(answer, stages.stages().get(stages.indexOf(part.name())).holdingCost())
        .withHint("Picture what lies on the shelves at that stage. Which parts are there, "
            + "and is the magnet still a part of its own?");
}

Check check3(String answer) {
    double saved = bike.items().stream().mapToDouble(Assembly.Item::leadTime).min().orElseThrow();
    var faster = new LinkedHashMap<String, Assembly>();
    for (var item : bike.items())
        faster.put(item.name(), bike.withLeadTime(item.name(), item.leadTime() - saved));
    return Check.lowest(answer, faster.keySet(), "a holding cost",
            name -> Stockline.solve(faster.get(name), target).holdingCost())
        .withHint("For each choice, which stage of the equivalent chain "
            + "gets shorter, does another get longer, and how dear is stock there?");
}
