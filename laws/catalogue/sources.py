"""Where the laws come from."""

DENG = "Deng and Heijmans, Grey-scale Morphology Based on Fuzzy Logic"
BURILLO = "Burillo, Frago and Fuentes, Generation of Fuzzy Mathematical Morphologies"
GONZALEZ = (
    "González, Ruiz and Torrens, "
    "Opening and Closing Operators in Fuzzy Morphology Using Conjunctive Uninorms"
)
HTUN = "Htun and Aye, Fuzzy Mathematical Morphology approach in Image Processing"
STANDARD = "standard in fuzzy logic"
LEMMA = "the form on single grades of a law of operators"
