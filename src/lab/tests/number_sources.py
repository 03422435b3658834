"""Where the numbers in the lessons' text come from, if not from a cell next to that text."""

# For each lesson: a cell, by its whole code or a piece of it, and the numbers taken from that cell.
SHOWN_BY = {
    "00": {"var best =": "5.81"},
    "01": {"exact": "1.64", "Figure withSafetyStock": "95%"},
    "02": {"search": "6.16 5.88 8 14"},
    "03": {"enumeration": "12,341 6.69 6.70"},
    "04": {
        'new Problem("Our': "7.22 7.13 7.086 7.3965 0.67%",
        "Plots.steps(Stockline.heuristicSearch(chain, target, Method.MAJ": "9.0291",
        "var four =": "1.12%",
        "var flat =": "8.05",
    },
    "05": {
        "BackorderSolution aimedAt": "88.84% 5.48 5.4819 1.5008",
        "var byTarget =": "0.26 4.7589",
    },
    "06": {
        "var lean =": "95.11% €1.19",
        "Stockline.evaluate(Stockline.timeWindow(chain, window).shortenedChain(), lean.policy())": (
            "€7.21"
        ),
    },
    "07": {"Stockline.solve(ebike": "40"},
    "08": {"var base =": "€400 1,095"},
    "09": {"var fit =": "6.49 4.97 556 365", "%load": "3%"},
    "10": {"var mix =": "95.34% 94.29% 67.73% 6.6209 6.2516 6.5018 1.8%"},
    "11": {
        "var days =": "356 51.4",
        "var forecast =": "5 537 85.3",
        "Stockline.solveForecast(chain, target, sales)": "700",
        "Demand padded": "80%",
    },
    "12": {"var best =": "21 11 6.8 3.8", "var batches =": "158 15.8"},
    "13": {"var best =": "3.58 6", "var plans =": "€2.91"},
    "14": {"var items =": "€2.40 6.81", "var orders =": "202 224"},
    "16": {"var paper =": "1%"},
}

# Whole numbers that the text works out in its head, counts, or reads off a plot or a data file.
# A decimal, a percentage or a sum of money must always be shown.
NOT_SHOWN = {
    "00": "208 8 9",
    "01": "29 15 3",
    "03": "3 42 41 31 10 30",
    "04": "0 24",
    "08": "8 35",
    "09": "600 13 8 1,815 132 88",
    "11": "100 163",
    "12": "70 13 235 270 50 140 14 18",
    "14": "12 188 36",
    "16": "24 48",
}
