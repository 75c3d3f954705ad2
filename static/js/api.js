const routes = document.getElementById("routes");
SwaggerUIBundle({ domNode: routes, url: routes.dataset.spec, defaultModelsExpandDepth: -1 });
