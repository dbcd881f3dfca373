"""Planing boats and workboats: strakes between a keel, a chine and a sheer."""
