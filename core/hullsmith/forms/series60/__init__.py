"""Series 60 (Todd 1963), from Redivo's (2019) fits to his charts."""
